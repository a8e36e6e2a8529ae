# The ExoMars Trace Gas Orbiter's own packets, to level 0. The headers were read off a flight recording.
extends: [common/ccsds, common/tgo-clock]
default_packet: pus

packets:
  pus:
    header:
      - {use: primary_header}
      - {name: pus_version, type: u8}
      - {name: service_type, type: u8}
      - {name: service_subtype, type: u8}
      - {name: destination, type: u8}
      - {name: time, type: cuc4.2}
    match: {version: 0, packet_type: 0, secondary_header: 1, pus_version: 0x10, apid: 0..2046}
    size: {field: packet_length, plus: 7}
    checksum: crc16
  time_report:
    header:
      - {use: primary_header}
      - {name: rate, type: u8}
      - {name: p_field, type: u8}
      - {name: time, type: cuc4.2}
    match: {version: 0, packet_type: 0, apid: 0, packet_length: 7, p_field: 0x2E}
    size: 14
    usual_size: 14
    service: [9, 2]
