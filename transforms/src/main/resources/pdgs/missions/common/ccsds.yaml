# The space packet of CCSDS 133.0-B, shared by the missions that use it.
blocks:
  primary_header:
    - {name: version, type: u3}
    - {name: packet_type, type: u1}
    - {name: secondary_header, type: u1}
    - {name: apid, type: u11}
    - {name: sequence_flags, type: u2}
    - {name: sequence_count, type: u14}
    - {name: packet_length, type: u16}

packets:
  idle:
    header: [{use: primary_header}]
    match: {version: 0, packet_type: 0, secondary_header: 0..1, apid: 2047}
    size: {field: packet_length, plus: 7}
    idle: true
