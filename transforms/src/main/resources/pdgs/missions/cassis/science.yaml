# Science frames, from section 4.3 of the manual: a container of tag, length and value triples, then its MD5.
# Assumed: every length has four bytes, as the manual's table of tags prints them. Another size needs this key, the
# block below, and the header and size of the kind.
tlv_length_bytes: 4
blocks:
  cassis_tag_length:
    - {name: length, type: u32, doc: Bytes in the value}

packets:
  science:
    header:
      - {name: apid, type: u8}
      - {name: container_length, type: u32}
      - {name: time, type: cuc4.3, tag: 0x01}
    match: {apid: 0xFA}
    size: {field: container_length, plus: 26}
    # Assumed: no frame exceeds 16 MiB, twice the whole detector at two bytes a pixel.
    max_size: 16777216
    # Assumed: the 16-byte value after the container is its MD5, whatever its tag.
    checksum: md5_tlv

layouts:
  cassis_science:
    doc: A piece of a compressed window or of a dump, timed at the window's readout
    packet: science
    fields:
      - {name: uid, type: u32, tag: 0x02, doc: "Id of the imaging command, or a random number if that had none"}
      # The manual gives these three one byte, yet says that the last two are kept in 16 bits. Both sizes read.
      - {name: window_counter, type: u16, tag: 0x03, doc: "Detector window, 1 to 6"}
      - {name: sequence_counter, type: u16, tag: 0x04, doc: Number of the exposure within its image}
      - {name: compression_ratio, type: u16, tag: 0x05, doc: Code of the compression setting}
      - {name: total_data_length, type: u32, tag: 0x06, doc: Bytes in the whole compressed window}
      - {name: offset, type: u32, tag: 0x07, doc: Byte of the window at which this piece starts}
      - name: type
        type: u8
        tag: 0x08
        names: {0: science, 1: memory_dump, 2: parameter_table_dump}
        doc: What the data is
      - {name: data, type: bytes, size: rest, tag: 0x10, doc: "The piece's bytes, as sent"}
      # The manual does not lay out these 64 bytes.
      - {name: pe_hk, type: bytes, size: rest, tag: 0x50, doc: "Proximity electronics housekeeping, undecoded"}
      # Housekeeping parameters may be added to a frame, and some of their tags clash with those above.
      # Assumed: such a tag has its science meaning, and the first of each counts.
      - name: tags
        size: rest
        doc: Every triple of the container, in the order sent
        fields:
          - {name: tag, type: u8, doc: What the value is}
          - {use: cassis_tag_length}
          - name: value
            type: bytes
            size: length
            when: {tag: [0, 9..15, 17..79, 81..255]}
            doc: The value, unless the tag has a column of its own
          - {name: decoded, type: bytes, size: length, when: {tag: [1..8, 16, 80]}, hidden: true}

assemblies: {cassis_window: cassis_science}
