extends: common/tgo-clock
default_packet: timed
packets:
  timed:
    header:
      - {name: apid, type: u8}
      - {name: packet_size, type: u24}
      - {name: p_field, type: u8}
      - {name: time, type: cuc4.3}
      - {name: sequence_count, type: u16}
    match: {apid: [22, 25, 27, 28, 29]}
    size: {field: packet_size}
    max_size: 31530
    checksum: sum16
