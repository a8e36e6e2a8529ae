# Housekeeping frames, from sections 4.1, 4.2 and 6 of the manual. Its DMY fields are spare.
packets:
  housekeeping:
    header:
      - {name: marker, type: u8}
      - {name: apid, type: u8}
      # The manual's table of the time code has this preamble, 0x2F, and its prose does not. Flight labels have it.
      - {name: p_field, type: u8}
      - {name: time, type: cuc4.3}
    match: {marker: 0xF5}
    # Every frame has 60 bytes of container after its type, and its CRC at 0x3E.
    # Assumed: so do the reserved types 0xA0 to 0xA2, which stay in level 0.
    size: 64
    # Assumed: the CRC starts at 0xFFFF; crc16_zero starts it at zero.
    checksum: crc16

blocks:
  # A column cannot start with a digit, so those names gain v_. A minus sign becomes neg, and a point _.
  cassis_supplies:
    - {name: v_0v5_ref, type: u16, unit: count, doc: 0.5 V reference of the temperature amplifiers}
    - {name: i_3v3, type: u16, unit: count, doc: Current drawn by the processing module at 3.3 V}
    - {name: v_3v3, type: u16, unit: count, doc: "Processing module's 3.3 V rail"}
    - {name: i_1v8, type: u16, unit: count, doc: Current drawn by the processor core}
    - {name: v_1v8, type: u16, unit: count, doc: "Processor core's 1.8 V rail"}
    - {name: v_5v_op, type: u16, unit: count, doc: Operating 5 V rail}
    - {name: v_5v_ana, type: u16, unit: count, doc: Analogue 5 V rail}
    - {name: i_5v_ana, type: u16, unit: count, doc: Current on the analogue 5 V rail}
    - {name: i_3v3_fpga, type: u16, unit: count, doc: Current drawn by the FPGA at 3.3 V}
    - {name: v_3v3_fpga, type: u16, unit: count, doc: "FPGA's 3.3 V rail"}
    - {name: i_1v2_fpga, type: u16, unit: count, doc: Current drawn by the FPGA at 1.2 V}
    - {name: v_1v2_fpga, type: u16, unit: count, doc: "FPGA's 1.2 V rail"}
    - {name: v_24v_mot_1, type: u16, unit: count, doc: Output of the first 24 V motor converter}
    - {name: v_24v_mot_2, type: u16, unit: count, doc: Output of the second 24 V motor converter}
    - {name: u_3v3, type: u16, unit: count, doc: Digital 3.3 V rail of the proximity electronics}
    # The manual calls this I_3V3 too.
    - {name: i_3v3_pe, type: u16, unit: count, doc: Current drawn by the proximity electronics at 3.3 V}
    - {name: u_8_5v, type: u16, unit: count, doc: "Detector's +8.5 V rail"}
    - {name: i_8v5, type: u16, unit: count, doc: "Current on the detector's +8.5 V rail"}
    - {name: u_neg_8v5, type: u16, unit: count, doc: "Detector's -8.5 V rail"}
    - {name: i_neg_8v5, type: u16, unit: count, doc: "Current on the detector's -8.5 V rail"}
    - {name: u_25v, type: u16, unit: count, doc: "Detector's 25 V bias"}
    - {name: i_25v, type: u16, unit: count, doc: "Current of the detector's bias"}
  cassis_image_memory:
    - {name: imem_free, type: u16, doc: Blocks of image memory that are free}
    - {name: imem_comp, type: u16, doc: Blocks that have been compressed}
    - {name: imem_oflw_cnt, type: u16, doc: Times that image memory overflowed}

layouts:
  cassis_temperature_1:
    doc: Readings of the PT1000 temperature sensors
    packet: housekeeping
    match: {apid: 0x00}
    fields:
      - {name: pt_dpm, type: u16, unit: count, doc: "Processing module's board"}
      - {name: pt_pe_2, type: u16, unit: count, doc: "Proximity electronics, sensor 2"}
      - {name: pt_pe_1, type: u16, unit: count, doc: "Proximity electronics, sensor 1"}
      - {name: pt_fpa_1, type: u16, unit: count, doc: "Focal plane, sensor 1"}
      - {name: pt_fpa_2, type: u16, unit: count, doc: "Focal plane, sensor 2"}
      - {name: pt_tel_m1_1, type: u16, unit: count, doc: "First mirror, sensor 1"}
      - {name: pt_tel_m1_2, type: u16, unit: count, doc: "First mirror, sensor 2"}
      - {name: pt_tel_rb_1, type: u16, unit: count, doc: "Rear baffle, sensor 1"}
      - {name: pt_tel_rb_2, type: u16, unit: count, doc: "Rear baffle, sensor 2"}
      - {name: pt_tel_m2, type: u16, unit: count, doc: Second mirror}
      - {name: pt_tel_fb, type: u16, unit: count, doc: Front baffle}
      - {name: pt_pcm_5v, type: u16, unit: count, doc: "Power board, at the 5 V converter"}
      - {name: pt_pcm_pe, type: u16, unit: count, doc: "Power board, at the converter of the proximity electronics"}
      - {name: pt_rcm, type: u16, unit: count, doc: Rotation control board}
      - {name: pt_pcm_mot, type: u16, unit: count, doc: "Power board, at the motor converter"}
      - {name: pt_mot_1, type: u16, unit: count, doc: "Stepper motor, sensor 1"}
      - {name: pt_mot_2, type: u16, unit: count, doc: "Stepper motor, sensor 2"}
      - {spare: 144}
  cassis_temperature_2:
    doc: Thermal zones, and the telescope's rotation
    packet: housekeeping
    match: {apid: 0x01}
    fields:
      - {name: z1_calc_temp, type: u16, unit: count, doc: Temperature worked out for zone 1}
      - {name: z2_calc_temp, type: u16, unit: count, doc: Temperature worked out for zone 2}
      - {name: z3_calc_temp, type: u16, unit: count, doc: Temperature worked out for zone 3}
      - {name: z4_calc_temp, type: u16, unit: count, doc: Temperature worked out for zone 4}
      - {name: z5_calc_temp, type: u16, unit: count, doc: Temperature worked out for zone 5}
      - {name: z1_min_temp, type: u16, unit: count, doc: Lower set point of zone 1}
      - {name: z2_min_temp, type: u16, unit: count, doc: Lower set point of zone 2}
      - {name: z3_min_temp, type: u16, unit: count, doc: Lower set point of zone 3}
      - {name: z4_min_temp, type: u16, unit: count, doc: Lower set point of zone 4}
      - {name: z5_min_temp, type: u16, unit: count, doc: Lower set point of zone 5}
      - {name: z1_max_temp, type: u16, unit: count, doc: Upper set point of zone 1}
      - {name: z2_max_temp, type: u16, unit: count, doc: Upper set point of zone 2}
      - {name: z3_max_temp, type: u16, unit: count, doc: Upper set point of zone 3}
      - {name: z4_max_temp, type: u16, unit: count, doc: Upper set point of zone 4}
      - {name: z5_max_temp, type: u16, unit: count, doc: Upper set point of zone 5}
      - {name: tscp_actual_pos, type: u32, unit: count, doc: Where the telescope stands}
      - {name: tscp_target_pos, type: u32, unit: count, doc: Where the telescope was last sent}
      - {name: tscp_rot_stat, type: u8, doc: State code of the rotation}
      - {name: tscp_rot_swhealth, type: u8, doc: Health code of the end switches}
      - {name: fpga_comm_stat, type: flag8, doc: The link to the FPGA works}
      - {spare: 88}
  cassis_currents_and_voltages:
    doc: Supply rails
    packet: housekeeping
    match: {apid: 0x02}
    fields:
      - {use: cassis_supplies}
      - {spare: 64}
  cassis_pe_hk:
    doc: Housekeeping of the proximity electronics
    packet: housekeeping
    match: {apid: 0x03}
    fields:
      # Assumed: these words are big-endian like all others, already reordered from the bytes that the electronics send.
      - {name: pe_hk_stat, type: u8, doc: Status bits}
      - {name: pe_hk_lastvent, type: u8, doc: Code of the latest event}
      - {name: pe_hk_addrrw, type: u16, doc: Address of the latest read or write}
      - {name: pe_hk_addrrw_cont, type: u16, doc: Value at that address}
      - {name: pe_hk_temp_fpa1, type: u16, unit: count, doc: "Focal plane temperature, sensor 1"}
      - {name: pe_hk_temp_fpa2, type: u16, unit: count, doc: "Focal plane temperature, sensor 2"}
      - {name: pe_hk_temp_pe, type: u16, unit: count, doc: Temperature of the electronics}
      - {name: pe_hk_temp_ch1, type: u16, unit: count, doc: Temperature of channel 1}
      - {name: pe_hk_temp_ch2, type: u16, unit: count, doc: Temperature of channel 2}
      - {name: pe_hk_33v, type: u16, unit: count, doc: The 3.3 V rail}
      - {name: pe_hk_protflag, type: u16, doc: Bits of the protection circuits}
      - {name: pe_roic_req, type: u16, doc: "Frequency of the readout circuit, raw"}
      - {spare: 240}
  cassis_fsw_internal_status_1:
    doc: Flight software version and image memory
    packet: housekeeping
    match: {apid: 0x10}
    fields:
      - {name: fsw_version, type: u16, doc: Version of the flight software}
      # The manual does not say that this is a time code, so it stays a number.
      - {name: fsw_lupdate, type: u64, doc: "Latest software update, raw"}
      - {name: fsw_mode, type: u8, doc: Mode code of the software}
      - {name: imem_used, type: u16, doc: Blocks of image memory in use}
      - {use: cassis_image_memory}
      - {name: imem_state, type: u16, doc: State code of image memory}
      # Both tags are printed with eight bytes, but the offsets leave the first only four.
      - {name: sc_lsent_itag, type: u32, doc: Tag of the image sent last}
      - {name: sc_lcomp_itag, type: u64, doc: Tag of the image compressed last}
      - {name: fsw_uptime, type: u64, unit: s, doc: Time since boot}
      - {spare: 88}
  cassis_fsw_internal_status_2:
    doc: Command progress, and the health of sensors and heaters
    packet: housekeeping
    match: {apid: 0x11}
    fields:
      - {name: fsw_last_issue, type: u32, doc: Unique id of the command issued last}
      - {name: fsw_last_exec, type: u32, doc: Unique id of the command carried out last}
      - {name: fsw_last_rcv, type: u32, doc: Unique id of the command received last}
      - {name: fsw_last_failed, type: u32, doc: Unique id of the command that failed last}
      - {name: fsw_last_ecode, type: u8, doc: Code of the latest error}
      - {name: fsw_cmem_free, type: u8, doc: Free places in the command queue}
      - {name: fsw_status_0, type: u64, doc: A status byte for each of up to eight processes}
      - {name: tsens_h_stat, type: u32, doc: "A bit for each temperature sensor, set if it works"}
      # The prose speaks of 16 bits and ten heaters; lengths and offsets both give these a byte each.
      - {name: heater_h_stat, type: u8, doc: "A bit for each heater, set if it works"}
      - {name: heater_stat, type: u8, doc: "A bit for each heater, set while it is on"}
      - {spare: 160}
  # The frame's own table prints the type 0x02, which is that of the currents and voltages.
  cassis_imaging:
    doc: Supply rails and image memory, while an image is taken
    packet: housekeeping
    match: {apid: 0x20}
    fields:
      - {use: cassis_supplies}
      - {use: cassis_image_memory}
      - {spare: 16}
