# The field table rounds the quaternion's scale to 4.88e-10, which gives every sample a norm of 0.9994.
layouts:
  eng_adcsio:
    doc: Star tracker, reaction wheels, sun sensors, torque rods and magnetometer
    match: {apid: 393}
    period: 1
    fields:
      - {spare: 4}
      - {name: adcs_nst_wdg_rst_evt_stat, type: u1}
      - {name: adcs_nst_wdg_rst_en_stat, type: u1}
      - {name: adcs_nst_boot_relay_stat, type: u2}
      - {name: adcs_nst_q_time_year, type: u12}
      - {name: adcs_nst_q_time_day, type: u9}
      - {name: adcs_nst_q_time_hour, type: u5}
      - {name: adcs_nst_q_time_min, type: u6}
      - {name: adcs_nst_q_time_sec, type: u6}
      - {name: adcs_nst_q_time_usec, type: u20}
      - name: attitude_gps_ns
        doc: Time at which the quaternion holds
        time:
          year: adcs_nst_q_time_year
          day_of_year: adcs_nst_q_time_day
          hour: adcs_nst_q_time_hour
          minute: adcs_nst_q_time_min
          seconds: adcs_nst_q_time_sec
          microseconds: adcs_nst_q_time_usec
      - {spare: 6}
      - {name: adcs_nst_att_stat, type: u5}
      - {name: adcs_nst_cmd_stat, type: u4}
      - {name: adcs_nst_op_mode, type: u3}
      - {spare: 4}
      - {name: adcs_nst_q1, type: i32, scale: 4.8828125e-10, doc: "Star tracker quaternion, x"}
      - {name: adcs_nst_q2, type: i32, scale: 4.8828125e-10, doc: "Star tracker quaternion, y"}
      - {name: adcs_nst_q3, type: i32, scale: 4.8828125e-10, doc: "Star tracker quaternion, z"}
      - {name: adcs_nst_q4, type: i32, scale: 4.8828125e-10, doc: "Star tracker quaternion, scalar"}
      - {name: adcs_nst_det_temp, type: i8, scale: 0.8, unit: degC}
      - {name: adcs_nst_cmd_acc, type: u8}
      - {name: adcs_nst_last_acc, type: u8}
      - {name: adcs_nst_cmd_rej, type: u8}
      - {name: adcs_nst_last_rej, type: u8}
      - {name: adcs_nst_5p0_v, type: u16, scale: 0.00161, unit: V}
      - {name: adcs_nst_3p3_v, type: u16, scale: 0.00161, unit: V}
      - {name: adcs_nst_2p5_v, type: u16, scale: 0.000805, unit: V}
      - {name: adcs_nst_1p8_v, type: u16, scale: 0.000805, unit: V}
      - {name: adcs_nst_1p0_v, type: u16, scale: 0.000805, unit: V}
      - {name: adcs_nst_cov_ampl, type: i16, scale: 0.000000000006}
      - {name: adcs_nst_cov_matrix11, type: i16, scale: 0.0000325}
      - {name: adcs_nst_cov_matrix12, type: i16, scale: 0.0000325}
      - {name: adcs_nst_cov_matrix13, type: i16, scale: 0.0000325}
      - {name: adcs_nst_cov_matrix22, type: i16, scale: 0.0000325}
      - {name: adcs_nst_cov_matrix23, type: i16, scale: 0.0000325}
      - {name: adcs_nst_cov_matrix33, type: i16, scale: 0.0000325}
      - {spare: 4}
      - {name: adcs_rwa_wdg_rst_evt_stat, type: u1}
      - {name: adcs_rwa_wdg_rst_en_stat, type: u1}
      - {name: adcs_rwa_boot_relay_stat, type: u2}
      - {name: adcs_rwa_motor_fault1, type: u1}
      - {name: adcs_rwa_motor_fault2, type: u1}
      - {name: adcs_rwa_motor_fault3, type: u1}
      - {name: adcs_rwa_ctrl_mode, type: u2}
      - {name: adcs_rwa_wheel_opmode1, type: u1}
      - {name: adcs_rwa_wheel_opmode2, type: u1}
      - {name: adcs_rwa_wheel_opmode3, type: u1}
      - {name: adcs_rwa_3p3_v, type: u16, scale: 0.001679, unit: V}
      - {name: adcs_rwa_12_v, type: u16, scale: 0.001, unit: V}
      - {name: adcs_rwa_temp1, type: i16, unit: degC}
      - {name: adcs_rwa_temp2, type: i16, unit: degC}
      - {name: adcs_rwa_temp3, type: i16, unit: degC}
      - {name: adcs_rwa_curr1, type: u16, scale: 0.005, unit: mA}
      - {name: adcs_rwa_curr2, type: u16, scale: 0.005, unit: mA}
      - {name: adcs_rwa_curr3, type: u16, scale: 0.005, unit: mA}
      - {name: adcs_rwa_cmd_acc, type: u8}
      - {name: adcs_rwa_last_acc, type: u8}
      - {name: adcs_rwa_cmd_rej, type: u8}
      - {name: adcs_rwa_last_rej, type: u8}
      - {name: adcs_rwa_torq1, type: i16, scale: 0.00000002}
      - {name: adcs_rwa_torq2, type: i16, scale: 0.00000002}
      - {name: adcs_rwa_torq3, type: i16, scale: 0.00000002}
      - {name: adcs_rwa_meas_speed1, type: i16, unit: rpm}
      - {name: adcs_rwa_meas_speed2, type: i16, unit: rpm}
      - {name: adcs_rwa_meas_speed3, type: i16, unit: rpm}
      - {name: adcs_rwa_cmd_speed1, type: i16, unit: rpm}
      - {name: adcs_rwa_cmd_speed2, type: i16, unit: rpm}
      - {name: adcs_rwa_cmd_speed3, type: i16, unit: rpm}
      - {name: adcs_rwa_htr_select, type: u2}
      - {name: adcs_rwa_htr_stat, type: u1}
      - {name: cds_fsw_nst_responsive, type: u1}
      - {name: cds_fsw_rwa_responsive, type: u1}
      - {name: cds_fsw_mag_responsive, type: u1}
      - {spare: 2}
      - {name: adcs_rwa_htr_setpt, type: i8, unit: degC}
      - {name: adcs_rwa_htr_hyst, type: u8, unit: degC}
      - {name: adcs_mss_out1, type: u16, scale: 1.91e-3, unit: mA}
      - {name: adcs_mss_out2, type: u16, scale: 1.91e-3, unit: mA}
      - {name: adcs_mss_out3, type: u16, scale: 1.91e-3, unit: mA}
      - {name: adcs_mss_out4, type: u16, scale: 1.91e-3, unit: mA}
      - {name: adcs_css_outa, type: u16, scale: 1.91e-3, unit: mA}
      - {name: cds_fsw_torq1_dir, type: u1}
      - {spare: 2}
      - {name: cds_fsw_torq1_cmd, type: u5}
      - {name: cds_fsw_torq2_dir, type: u1}
      - {spare: 2}
      - {name: cds_fsw_torq2_cmd, type: u5}
      - {name: cds_fsw_torq3_dir, type: u1}
      - {spare: 2}
      - {name: cds_fsw_torq3_cmd, type: u5}
      - {name: adcs_mag_rdg_x, type: i16, scale: 10, unit: nT}
      - {name: adcs_mag_rdg_y, type: i16, scale: 10, unit: nT}
      - {name: adcs_mag_rdg_z, type: i16, scale: 10, unit: nT}
      - {name: adcs_mag_temp, type: i16, scale: 0.00588, unit: degC}
      - {spare: 16}

  eng_pvt:
    doc: GPS navigation solution
    match: {apid: 394}
    period: 1
    fields:
      - {name: ddmi_pvt_scpos_x, type: f32, unit: m, doc: Earth-fixed x position}
      - {name: ddmi_pvt_scpos_y, type: f32, unit: m, doc: Earth-fixed y position}
      - {name: ddmi_pvt_scpos_z, type: f32, unit: m, doc: Earth-fixed z position}
      - {name: ddmi_pvt_scvel_x, type: f32, unit: m/s, doc: Earth-fixed x velocity}
      - {name: ddmi_pvt_scvel_y, type: f32, unit: m/s, doc: Earth-fixed y velocity}
      - {name: ddmi_pvt_scvel_z, type: f32, unit: m/s, doc: Earth-fixed z velocity}
      - {name: ddmi_pvt_gps_week, type: u16, unit: week}
      - {name: ddmi_pvt_gps_sec, type: f64, unit: s}
      - name: solution_gps_ns
        doc: Time at which the position and velocity hold
        time: {week: ddmi_pvt_gps_week, seconds: ddmi_pvt_gps_sec}
      - {name: ddmi_rcvr_clk_bias, type: f32}
      - {name: ddmi_rcvr_clk_brate, type: f32}
      - {name: ddmi_pvt_numsats, type: u8}
      - {name: ddmi_pvt_gdop, type: u8}
      - {name: ddmi_pvt_valid, type: u8}
      - {name: ddmi_rf1_zn_m3_cnts, type: u8}
      - {name: ddmi_rf1_zn_m1_cnts, type: u8}
      - {name: ddmi_rf1_zn_p1_cnts, type: u8}
      - {name: ddmi_rf1_zn_p3_cnts, type: u8}
      - {name: ddmi_rf2_sb_m3_cnts, type: u8}
      - {name: ddmi_rf2_sb_m1_cnts, type: u8}
      - {name: ddmi_rf2_sb_p1_cnts, type: u8}
      - {name: ddmi_rf2_sb_p3_cnts, type: u8}
      - {name: ddmi_rf3_pt_m3_cnts, type: u8}
      - {name: ddmi_rf3_pt_m1_cnts, type: u8}
      - {name: ddmi_rf3_pt_p1_cnts, type: u8}
      - {name: ddmi_rf3_pt_p3_cnts, type: u8}
      - {name: cds_fsw_stat_timeq, type: u2}
      - {spare: 6}
