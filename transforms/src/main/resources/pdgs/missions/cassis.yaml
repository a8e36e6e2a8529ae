extends: common/tgo-clock
tlv_length_bytes: 4
packets:
  science:
    header:
      - {name: apid, type: u8}
      - {name: container_length, type: u32}
      - {name: time, type: cuc4.3, tag: 0x01}
    match: {apid: 0xFA}
    size: {field: container_length, plus: 26}
    max_size: 16777216
    checksum: md5_tlv
