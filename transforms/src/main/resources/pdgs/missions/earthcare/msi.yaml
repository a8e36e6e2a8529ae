# Public pre-launch definitions (stcorp/codadef-earthcare, 2021), not checked on flight data.
# Assumed: any subtype (none is published), and APID 1101 as well as the attested 1100.
blocks:
  msi_header:
    - {use: science_header}
    - {name: data_source, type: u5, doc: Origin of the data; 15 is the auxiliary buffers}
    - {name: test_data_type, type: u3, doc: Kind of test data}
    # Disputed: spare in the definitions, but the band number to SatDump.
    - {name: byte_25, type: u8, doc: "Either spare or the band number, 1 to 7"}
    # Assumed: SatDump is right, as it works on flight data.
    - {name: band, type: u8, at: 200, peek: true, when: {byte_25: 1..7}, doc: "Band number, if byte 25 is 1 to 7"}
    - {name: quality_vector, type: u16, doc: Quality bits of the instrument}
    - {spare: 7}
    - {name: raw_line, type: u9, doc: Raw line number}
    - {name: instrument_mode, type: u8, doc: Mode code}
    - {name: instrument_submode, type: u8, doc: Sub-mode code}
    - {name: vns_pointing_direction, type: u3, doc: Code for where the visible to short-wave camera looks}
    - {name: vns_flat_field_offset_id, type: u5, doc: Flat-field offsets in use by the visible to short-wave camera}
    - {name: tir_pointing_direction, type: u3, doc: Code for where the thermal camera looks}
    - {name: tir_flat_field_offset_id, type: u5, doc: Flat-field offsets in use by the thermal camera}
    - {name: b1_truncation_factor, type: u3, doc: Truncation applied to band 1}
    - {name: b2_truncation_factor, type: u3, doc: Truncation applied to band 2}
    - {name: b3_truncation_factor, type: u3, doc: Truncation applied to band 3}
    - {name: b4_truncation_factor, type: u3, doc: Truncation applied to band 4}
    - {name: b7_truncation_factor, type: u3, doc: Truncation applied to band 7}
    - {name: b8_truncation_factor, type: u3, doc: Truncation applied to band 8}
    - {name: b9_truncation_factor, type: u3, doc: Truncation applied to band 9}
    - {name: ref_truncation_factor, type: u3, doc: Truncation applied to the reference band}
    - {spare: 8}

layouts:
  msi_science:
    doc: MSI image line, 808 bytes
    match: {apid: [1100, 1101], service_type: 235}
    allow_trailing: true
    fields:
      - {use: msi_header}
      - {name: pixels, type: u16, count: 384, unit: count, doc: "The whole line, with its edge pixels"}

  msi_buffers:
    doc: MSI auxiliary buffers, 808 bytes
    match: {apid: [1100, 1101], service_type: 235, data_source: 15}
    allow_trailing: true
    fields:
      - {use: msi_header}
      - {name: buffer_e, type: u16, count: 64, unit: count, doc: Words from converter 1}
      - {name: buffer_f, type: u16, count: 64, unit: count, doc: Words from converter 2}
      - {name: buffer_g, type: u16, count: 64, unit: count, doc: Words from converter 3}
      - {name: buffer_h, type: u16, count: 64, unit: count, doc: Words of the fourth buffer}
      - {spare: 2048}
