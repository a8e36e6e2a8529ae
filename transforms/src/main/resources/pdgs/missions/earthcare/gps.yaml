# From "Format of STR & GPS telemetry to be processed by PDGS", sections 2.5 to 2.10.
# Assumed: the receiver's sub-seconds are 2^-32 s.
blocks:
  gpsr_header:
    - {name: sid, type: u8, hidden: true}
    - {spare: 24}
    - {name: fe_temp, type: u8, unit: count, doc: Radio front-end temperature}
    - {name: internal_id, type: u8, doc: For the receiver's internal use}
    - {name: serial_number, type: u4, doc: "Serial number, not used"}
    - {name: valid, type: flag, doc: All data in the record is valid}
    - {name: receiver_mode, type: u3, names: {1: startup, 2: standby, 3: navigate}, doc: Receiver mode}
    - {name: nof_records, type: u8, doc: Records in the block}

layouts:
  gpsr_nav_sol:
    doc: GPS navigation solution, 1 Hz
    match: {service_type: 3, service_subtype: 25, sid: 213}
    units: {1: 772, 2: 788}
    period: 1
    fields:
      - {use: gpsr_header}
      - {name: solution_gps_ns, type: cuc4.4, clock: gps, doc: Time at which the solution holds}
      - {spare: 1}
      - {name: nsm, type: u3, doc: Navigation solution method; 5 is the Kalman filter}
      - {name: quality_index, type: u12, unit: m, doc: Quality index}
      - {name: gdop, type: u16, scale: 0.01, missing: 65535, doc: Geometric dilution of precision}
      - {name: max_ura, type: i5, doc: Largest user range accuracy index}
      - {name: max_fit, type: u4, doc: Longest curve fit interval code}
      - {spare: 3}
      - {name: nof_sv, type: u4, doc: Satellites in the solution}
      - {name: pos_x, type: i48, scale: 0.001, unit: m, doc: Earth-fixed x position}
      - {name: pos_y, type: i48, scale: 0.001, unit: m, doc: Earth-fixed y position}
      - {name: pos_z, type: i48, scale: 0.001, unit: m, doc: Earth-fixed z position}
      - {name: vel_x, type: i32, scale: 0.001, unit: m/s, doc: Earth-fixed x velocity}
      - {name: vel_y, type: i32, scale: 0.001, unit: m/s, doc: Earth-fixed y velocity}
      - {name: vel_z, type: i32, scale: 0.001, unit: m/s, doc: Earth-fixed z velocity}
      - {name: pdop, type: u16, scale: 0.01, missing: 65535, doc: Position dilution of precision}
      - {name: tdop, type: u16, scale: 0.01, missing: 65535, doc: Time dilution of precision}
      - {name: delta_x, type: i32, scale: 0.001, missing: 2147483647, unit: m, doc: Position error in x}
      - {name: delta_y, type: i32, scale: 0.001, missing: 2147483647, unit: m, doc: Position error in y}
      - {name: delta_z, type: i32, scale: 0.001, missing: 2147483647, unit: m, doc: Position error in z}
      - {name: delta_t, type: i32, scale: 1e-9, missing: 2147483647, unit: s, doc: System time error}
      - {name: delta_v_x, type: i32, scale: 0.001, missing: 2147483647, unit: m/s, doc: Velocity error in x}
      - {name: delta_v_y, type: i32, scale: 0.001, missing: 2147483647, unit: m/s, doc: Velocity error in y}
      - {name: delta_v_z, type: i32, scale: 0.001, missing: 2147483647, unit: m/s, doc: Velocity error in z}
      - {name: delta_f, type: i32, scale: 0.001, missing: 2147483647, unit: Hz, doc: Receiver clock frequency error}
      - {name: height, type: i32, scale: 0.01, missing: 2147483647, unit: m, doc: Height above the ellipsoid}
      - {name: vertical_speed, type: i32, scale: 1e-5, unit: m/s, doc: Vertical speed}
      - {name: longitude, type: i32, scale: 1e-7, unit: deg, doc: Longitude}
      - {name: latitude, type: i32, scale: 1e-7, unit: deg, doc: Latitude}

  gpsr_housekeeping:
    doc: GPS receiver housekeeping, 1 Hz
    match: {service_type: 3, service_subtype: 25, sid: 219}
    units: {1: 772, 2: 788}
    period: 1
    fields:
      - {use: gpsr_header}
      - {name: sv_acq, type: u4, doc: Satellites being acquired}
      - {name: sv_sf_trk, type: u4, doc: Satellites tracked on a single frequency}
      - {name: sv_mf_trk, type: u4, doc: Satellites tracked with all signal components}
      - {name: sv_pvt, type: u4, doc: Satellites used for the solution}
      - {name: prom_edac_error, type: flag, doc: PROM error since the last report}
      - {name: nsm, type: u3, doc: Navigation solution method}
      - {name: sram_edac_error, type: flag, doc: SRAM single-bit error since the last report}
      - {name: register_file_errors, type: u3, doc: Register file errors corrected}
      - {name: ite, type: u2, doc: Instruction cache tag errors}
      - {name: ide, type: u2, doc: Instruction cache data errors}
      - {name: dte, type: u2, doc: Data cache tag errors}
      - {name: dde, type: u2, doc: Data cache data errors}
      - {name: tc_disc, type: u8, doc: Telecommand packets discarded}
      - {name: tm_disc, type: u8, doc: Telemetry packets discarded}
      - {name: txbuf_occ, type: u16, unit: byte, doc: Transmit buffer occupancy}
      - {name: dump_stat, type: u16, doc: Packets left in the current memory dump}
      - {name: cpu_load, type: u16, scale: 0.01, unit: "%", doc: Processor load}
      - {name: clock_source, type: u1, names: {0: external, 1: internal}, doc: Clock source}
      - {spare: 3}
      - {name: milbus_double_bit_error, type: flag, doc: MIL-bus interface double-bit error}
      - {name: milbus_protocol, type: u1, names: {0: s1, 1: s2_s3_ec}, doc: MIL-bus protocol variant}
      - {spare: 1}
      - {name: milbus_single_bit_error, type: flag, doc: MIL-bus interface single-bit error}
      - {name: milbus_error_count, type: u8, doc: Transient MIL-bus protocol errors}
      - {spare: 16}

  gpsr_time_corr:
    doc: GPS time correlation, 1 Hz
    match: {service_type: 3, service_subtype: 25, sid: 214}
    units: {1: 772, 2: 788}
    period: 1
    fields:
      - {use: gpsr_header}
      - {spare: 1}
      - {name: nsm, type: u3, doc: Navigation solution method}
      - {name: quality_index, type: u12, unit: ns, doc: Quality index}
      - {name: tdop, type: u16, scale: 0.01, missing: 65535, doc: Time dilution of precision}
      # Unsigned, but it would take 10,000 years to reach the sign bit.
      - {name: imt, type: i64, unit: count, doc: "Instrument measurement time, at about 28.333 MHz"}
      - {name: sync_gps_ns, type: cuc4.4, clock: gps, doc: GPS time of the synchronisation pulse}
      - {name: utc_days, type: u16, unit: d, doc: UTC day of the pulse}
      - {name: utc_msec, type: u32, unit: ms, doc: UTC time of day of the pulse}
      # The document misplaces the CRC; the packet's length leaves these two bytes.
      - {spare: 16}
