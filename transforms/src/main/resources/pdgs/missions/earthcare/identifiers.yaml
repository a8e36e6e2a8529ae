# Names from volume B of the Packet Utilization Standard.
enumerations:
  process: # Table B.2-9
    0x00: TIME
    0x02: OBC_HW
    0x0A: DMS
    0x0B: AOCS
    0x0C: PLCT
    0x0D: PFCT
    0x0E: SYCT
    0x20: MMFU_A
    0x21: MMFU_B
    0x25: STR_A
    0x26: STR_B
    0x27: STR_C
    0x29: SFR_F
    0x30: GPS_A
    0x31: GPS_B
    0x40: ATLID
    0x44: MSI
    0x48: BBR
    0x4C: CPR
    0x7F: IDLE
  event:
    0xE702: EID_CYCLIC_OVERRUN
