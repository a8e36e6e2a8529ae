# The telemetry header of PUS-C (ECSS-E-ST-70-41C), up to the time, whose code is the mission's own.
extends: common/ccsds
blocks:
  pus_c_header:
    - {use: primary_header}
    - {name: pus_version, type: u4}
    - {name: time_quality, type: u4}
    - {name: service_type, type: u8}
    - {name: service_subtype, type: u8}
    - {name: type_count, type: u16}
    - {name: destination, type: u16}
