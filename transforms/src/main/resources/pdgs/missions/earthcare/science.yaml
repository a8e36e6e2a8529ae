# Public pre-launch definitions (stcorp/codadef-earthcare, 2021), not checked on flight data.
# The private science header is from the Packet Utilization Standard, B.1.4.3 and B.3.19.
enumerations:
  ssv_aocs_mode: # Table B.3-41
    0x00: SBM
    0x10: ASM_DEP
    0x11: ASM_RD
    0x12: ASM_EA
    0x13: ASM_YA
    0x14: ASM_SS
    0x15: ASM_SEM
    0x20: NOM_DEP
    0x21: NOM_ACQ
    0x22: NOM_AH
    0x23: NOM_FP
    0x24: NOM_AM
    0x25: NOM_DV
    0x31: OCM_ACQ
    0x32: OCM_SL
    0x33: OCM_STAB
    0x34: OCM_DV
    0x35: OCM_BSL

blocks:
  state_vector_quality:
    - {name: state_vector_quality, type: u32, peek: true, doc: Whole quality word of the spacecraft state vector}
    - {name: aocs_mode, type: u8, names: ssv_aocs_mode, doc: Attitude control mode and sub-mode}
    - {name: obc_time_quality, type: u8, doc: Synchronisation quality of the on-board computer's clock}
    - {spare: 14}
    - {name: is_pointing_degraded, type: flag, doc: Nadir pointing is outside its 1.5 degree half cone}
    - {name: is_state_vector_invalid, type: flag, doc: The state vector is not to be used}
  science_header:
    - {use: state_vector_quality}
    - {name: format_major, type: u8, doc: Major version of the document that defines the packet}
    - {name: format_minor, type: u8, doc: Minor version of the document that defines the packet}

layouts:
  # With one condition, this loses to every instrument's layout.
  science:
    doc: Science packets that no other layout matches
    # Categories 12 and 13 of ATLID, MSI, BBR and CPR. Only 1100 and 1228 are attested; the rest are process x 16 + category.
    match: {apid: [1036, 1037, 1100, 1101, 1164, 1165, 1228, 1229]}
    fields:
      - {use: science_header}
      - {name: data, type: bytes, size: rest, doc: Everything between the science header and the CRC}
