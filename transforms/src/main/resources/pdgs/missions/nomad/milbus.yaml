# SINBAD's own reports on the 1553 bus. Most of their tables are lost.
enumerations:
  # Table 22, which survives from code 11; its row 28 is a heading. The scan garbles the channels' names.
  # Assumed: they are LNO, SO and UVIS, as only LNO has a supervised detector and a mirror, and 14 to 20 mirror 21 to 27.
  contingency:
    11: lno_off_current_above_range
    12: lno_detector_temperature_above_range
    13: lno_detector_temperature_below_range
    14: so_temperature_above_range
    15: so_temperature_below_range
    16: so_voltage_above_range
    17: so_voltage_below_range
    18: so_on_current_above_range
    19: so_on_current_below_range
    20: so_off_current_above_range
    21: uvis_temperature_above_range
    22: uvis_temperature_below_range
    23: uvis_voltage_above_range
    24: uvis_voltage_below_range
    25: uvis_on_current_above_range
    26: uvis_on_current_below_range
    27: uvis_off_current_above_range
    29: so_no_data
    30: lno_no_data
    31: flip_mirror_error_going_to_default_position
    32: flip_mirror_error_going_to_contingency_position
    33: flip_mirror_does_not_stop
    255: no_contingency
  # Table 26, garbled likewise. The change record gives the names of 0, 7, 14 and 15, and the order of 3 to 5.
  # Assumed: SO comes before LNO in 8 and 9, and in 11 and 12.
  sensor:
    0: dc_dc_temperature
    1: power_board_temperature
    2: lno_detector_temperature
    3: lno_temperature
    4: uvis_temperature
    5: so_temperature
    6: adc_1_reference_0v
    7: adc_1_reference_3v3
    8: so_voltage
    9: lno_voltage
    10: uvis_voltage
    11: so_current
    12: lno_current
    13: uvis_current
    14: heater_current
    15: adc_2_reference_3v3

blocks:
  lost_layout:
    - {name: data, type: bytes, size: rest, doc: "The body, whose layout is lost"}

layouts:
  nomad_event:
    doc: TM(10), an event
    packet: timed_1553
    match: {apid: 10}
    fields:
      - {name: event_code, type: u8, doc: Event; the list of names is lost}
      - {name: event_byte_1, type: u8, doc: First byte of the parameter}
      - {name: event_byte_2, type: u8, doc: Second byte of the parameter}
      - {name: event_byte_3, type: u8, doc: Third byte of the parameter}
      - {name: force_heater_status, type: flag, at: 151, peek: true, when: {event_code: 10}, doc: The heater is forced}
      - name: watchdog_error
        type: u8
        peek: true
        when: {event_code: 130}
        names: {1: trap_error, 2: rtims_fatal_error, 3: leon_error, 4: milbus_error}
        doc: What tripped the watchdog
      - {name: sensor_index, type: u8, peek: true, when: {event_code: 131}, names: sensor, doc: Sensor concerned}
      # Assumed: this event is 132, as its row follows those of 130 and 131.
      - {name: contingency_code, type: u8, peek: true, when: {event_code: 132}, names: contingency, doc: Contingency}
      - {name: event_byte_4, type: u8, doc: "Last byte of the parameter, whatever the event"}

  nomad_housekeeping_1:
    doc: TM(11), SINBAD housekeeping
    packet: timed_1553
    match: {apid: 11}
    fields: [{use: lost_layout}]

  nomad_housekeeping_2:
    doc: TM(12), SINBAD housekeeping
    packet: timed_1553
    match: {apid: 12}
    fields: [{use: lost_layout}]

  nomad_housekeeping_3:
    doc: TM(13), SINBAD housekeeping
    packet: timed_1553
    match: {apid: 13}
    fields: [{use: lost_layout}]

  nomad_memory_dump:
    doc: TM(32), a stretch of memory
    packet: untimed_1553
    match: {apid: 32}
    # Assumed: what the fields mean. Their widths follow from the examples of 12 and 64 bytes.
    fields:
      - {name: address, type: u32, doc: Address of the first byte}
      - {name: byte_count, type: u8, unit: byte, doc: Bytes that follow}
      - {name: data, type: bytes, size: byte_count, doc: Contents of the memory}

  nomad_memory_check:
    doc: TM(34), the outcome of a memory check
    packet: untimed_1553
    match: {apid: 34}
    fields:
      # Assumed: the count is the first byte. No one size of entry fits both examples, so the entries stay whole.
      - {name: check_count, type: u8, doc: "Areas checked, 1 to 7"}
      - {use: lost_layout}
