layouts:
  time_report:
    doc: TM(9,2), the time and orbit position report
    packet: time_report
    fields:
      - {name: generation_rate, type: u8, at: 48, peek: true, doc: A report comes every 2 to this power frames}
      - {name: orbit_number, type: u32, doc: "Orbit number, which steps at the ascending node"}
      - {name: orbit_angle, type: u16, scale: 1e-4, unit: rad, doc: Angle from the ascending node}
      - {name: ops_status, type: u8, doc: "Orbit position status: 4 GPS valid, 2 source is GPS, 1 position valid"}
  event:
    doc: TM(5,1) to TM(5,4), event reports
    match: {service_type: 5, service_subtype: 1..4}
    fields:
      - {name: event_id, type: u16, doc: Event identifier}
      - {name: parameters, type: bytes, size: rest, doc: The event's parameters}
