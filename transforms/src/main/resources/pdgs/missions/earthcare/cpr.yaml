# Public pre-launch definitions (stcorp/codadef-earthcare, 2021), not checked on flight data.
# They leave most abbreviations unexplained: the docs here give the usual reading.
# Assumed: APID 1229 as well as the attested 1228.
blocks:
  cpr_header:
    - {use: science_header}
    - {name: offset_time, type: u32, unit: count, doc: Offset time of the radar}

layouts:
  cpr_science:
    doc: CPR radar echo and Doppler profile, 2370 bytes
    match: {apid: [1228, 1229], service_type: 240, service_subtype: 2}
    allow_trailing: true
    fields:
      - {use: cpr_header}
      - {name: frame_number, type: u32, doc: Number of the frame}
      - {name: average_number, type: u16, doc: How many were averaged for the profile}
      - {name: echo, type: i16, count: 218, unit: count, doc: Echo in each range bin}
      - {name: noise, type: i16, unit: count, doc: Noise level}
      - {name: doppler_real, type: i32, count: 218, unit: count, doc: Real part of the Doppler signal in each range bin}
      - {name: doppler_imag, type: i32, count: 218, unit: count, doc: Imaginary part of the Doppler signal in each range bin}
      - {name: average_number_cal, type: i16, doc: How many were averaged for the calibration}
      - {name: cal_data_hot, type: i16, unit: count, doc: Calibration on the hot source}
      - {name: cal_data_normal, type: i16, unit: count, doc: Calibration on the normal source}
      - {name: tx_monitor_signal, type: i16, count: 34, unit: count, doc: Samples of the transmit monitor}
      - {name: doppler_reference_log, type: i16, count: 34, unit: count, doc: Doppler reference at the logarithmic detector}
      - {name: doppler_reference_real, type: i32, unit: count, doc: Real part of the Doppler reference}
      - {name: doppler_reference_imag, type: i32, unit: count, doc: Imaginary part of the Doppler reference}
      - {name: processing_error_status, type: u16, doc: Error bits of the on-board processing}

  cpr_status:
    doc: CPR status, 242 bytes
    match: {apid: [1228, 1229], service_type: 240, service_subtype: 1}
    allow_trailing: true
    fields:
      - {use: cpr_header}
      # The steps of the fine and offset times are not public, so these make no time field.
      - {name: ec_coarse_time, type: u32, unit: count, doc: Coarse part of the spacecraft time}
      - {name: cpr_fine_time, type: u32, unit: count, doc: Fine time of the radar}
      - {name: cpr_offset_time, type: u32, unit: count, doc: "Offset time of the radar, in the status record"}
      - {name: operational_mode, type: u4, doc: Mode code}
      - {name: obs_sub_mode, type: u3, doc: Sub-mode code of the observation}
      - {name: transition_status, type: u1, doc: State of a change of mode}
      # Assumed: a copy of TC(145,128), with the signs and steps of the PUS's table B.3-41.
      # The definitions give no units, and have the position unsigned.
      - name: state_vector
        doc: Spacecraft state vector held by the radar
        fields:
          - {use: state_vector_quality}
          # A spare byte splits this time code, so it cannot be one time field.
          - {name: coarse_time, type: u32, unit: s, doc: On-board second at which the vector applies}
          - {spare: 8}
          - {name: fine_time, type: u24, scale: 2^-24, unit: s, doc: Fraction to add to coarse_time}
          - {name: pos_x, type: i32, scale: 0.01, unit: m, doc: Earth-fixed x position}
          - {name: pos_y, type: i32, scale: 0.01, unit: m, doc: Earth-fixed y position}
          - {name: pos_z, type: i32, scale: 0.01, unit: m, doc: Earth-fixed z position}
          - {name: vel_x, type: i32, scale: 0.001, unit: m/s, doc: Earth-fixed x velocity}
          - {name: vel_y, type: i32, scale: 0.001, unit: m/s, doc: Earth-fixed y velocity}
          - {name: vel_z, type: i32, scale: 0.001, unit: m/s, doc: Earth-fixed z velocity}
          - {name: geodetic_altitude, type: i32, scale: 0.01, unit: m, doc: Height above the ellipsoid}
          # The step is 1e-4 rad.
          - {name: argument_of_latitude, type: i32, scale: 0.005729577951308232, unit: deg, doc: Geodetic argument of latitude}
      - {name: geocentric_latitude, type: i32, unit: count, doc: Latitude from the Earth's centre}
      - {name: prf_table_number, type: u4, doc: Table of pulse repetition frequencies in use}
      - {name: prf_parameter_number, type: u12, doc: Entry in that table}
      - {name: pri, type: u16, unit: count, doc: Pulse repetition interval}
      - {name: cal_data0_hot, type: i16, unit: count, doc: Calibration 0 on the hot source}
      - {name: cal_data0_normal, type: i16, unit: count, doc: Calibration 0 on the normal source}
      - {name: cal_data0_log_amp_temp, type: i16, unit: count, doc: Calibration 0 of the logarithmic amplifier}
      - {name: att_status_doppler_ref, type: u8, doc: Attenuator setting for the Doppler reference}
      - {name: att_status_echo, type: u8, doc: Attenuator setting for the echo}
      - {name: tlm_quality_status, type: u16, doc: Quality bits of the science data}
      - {name: offset_voltage_status_ich, type: i16, unit: count, doc: Offset voltage of the I channel}
      - {name: offset_voltage_status_qch, type: i16, unit: count, doc: Offset voltage of the Q channel}
      - {name: rf_on_off, type: u8, doc: Code for whether the radio frequency is on}
      - {name: spu_status_t5, type: u16, unit: count, doc: When sampling starts for the logarithmic Doppler reference}
      - {name: spu_status_t7, type: u16, unit: count, doc: When sampling starts for system noise}
      - {name: spu_status_t18, type: u16, unit: count, doc: When sampling starts for the hot and normal calibration}
      - {name: spu_status_t7_t18, type: u16, unit: count, doc: When sampling starts for the hot and normal calibration 0}
      - {name: spu_status_t23, type: u16, unit: count, doc: When sampling starts for the transmit monitor}
      - {name: spu_status_t24, type: u16, unit: count, doc: When sampling starts for system noise in contingency mode}
      - {name: spu_status_t25, type: u16, unit: count, doc: When sampling starts for the I and Q Doppler reference}
      - {name: spu_status_rx_timing, type: u16, unit: count, doc: When the attenuator turns from Doppler reference to echo}
      - {name: spu_status_ip_timing, type: u16, unit: count, doc: When the input turns from noise to echo}
      - {name: spu_status_n_timing, type: u16, unit: count, doc: When the noise source turns from hot to normal}
      - {name: spu_status_iq_delay, type: u16, unit: count, doc: Delay of I and Q for the booster}
      - {name: data_sample_num, type: u16, doc: Samples that the pulse repetition entry calls for}
      - {name: rcv_a_temp, type: i16, unit: count, doc: Temperature of the redundant receiver}
      - {name: rcv_b_temp, type: i16, unit: count, doc: Temperature of the nominal receiver}
      - {name: noise_diode_a_temp, type: i16, unit: count, doc: Temperature of the redundant noise diode}
      - {name: noise_diode_b_temp, type: i16, unit: count, doc: Temperature of the nominal noise diode}
      - {name: qof_detector_1_temp, type: i16, unit: count, doc: Temperature of feed detector 1}
      - {name: qof_detector_2_temp, type: i16, unit: count, doc: Temperature of feed detector 2}
      - {name: qof_temp_1, type: i16, unit: count, doc: Temperature of the feed at QOFE}
      - {name: qof_temp_2, type: i16, unit: count, doc: Temperature of the sub-reflector}
      - {name: qof_temp_3, type: i16, unit: count, doc: Temperature of the main transmit horn}
      - {name: qof_temp_4, type: i16, unit: count, doc: Temperature of the redundant transmit horn}
      - {name: qof_temp_5, type: i16, unit: count, doc: Temperature of the feed at its reference point}
      - {name: str_temp_3, type: i16, unit: count, doc: Structure temperature at the -Y truss}
      - {name: str_temp_4, type: i16, unit: count, doc: Structure temperature at the +Y truss}
      - {name: str_temp_5, type: i16, unit: count, doc: Structure temperature at the +Y DPM}
      - {name: str_temp_6, type: i16, unit: count, doc: Structure temperature at the transmitter}
      - {name: hpt_body_current, type: i16, unit: count, doc: Body current of the high-power transmitter}
      - {name: hpt_beam_current, type: i16, unit: count, doc: Beam current of the high-power transmitter}
      - {name: hpt_status, type: u8, doc: Status bits of the high-power transmitter}
      - {name: lpe_status, type: u8, doc: Status bits of the LPE}
      - {name: qof_status, type: u8, doc: Status bits of the quasi-optical feed}
      - {name: doppler_on_off, type: u8, doc: Code for whether Doppler measurement is on}
      - {name: log_detector_temp, type: i16, unit: count, doc: Temperature of the logarithmic detector}
      - {name: iq_detector_temp, type: i16, unit: count, doc: Temperature of the I and Q detector}
      - {name: iq_adc_temp, type: i16, unit: count, doc: Temperature of the I and Q converter}
      - {name: component_select_status_spu, type: u1, doc: Which signal processor is chosen}
      - {name: component_select_status_component, type: u7, doc: Which other components are chosen}
      - {name: offset_function_status, type: u1, doc: State of the offset function}
      - {name: offset_temp_select_status, type: u2, doc: Temperature chosen for the offset function}
      - {spare: 5}
      - {name: avg_0_noise_diode, type: i16, doc: How many were averaged for noise diode 0}
      - {name: avg_0_log_amp_term, type: i16, doc: How many were averaged for logarithmic amplifier termination 0}
      - {name: avg_system_noise, type: i16, doc: How many were averaged for system noise}
      - {name: avg_pulse_pair, type: i16, doc: How many were averaged for pulse pairs}
      - {name: datapos_echo_log, type: i16, doc: Position setting for logarithmic echo data}
      - {name: datapos_echo_pulse_pair, type: i16, doc: Position setting for pulse-pair echo data}
      - {name: datapos_system_noise, type: i16, doc: Position setting for system noise data}
      - {name: datapos_noise_diode, type: i16, doc: Position setting for noise diode data}
      - {name: datapos_system_log_amp_term, type: i16, doc: Position setting for logarithmic amplifier termination data}
      - {name: datapos_doppler_ref_log, type: i16, doc: Position setting for logarithmic Doppler reference data}
      - {name: datapos_tx_monitor, type: i16, doc: Position setting for transmit monitor data}
      - {name: obs_height_selection_table_version, type: u8, doc: Version of the table of observation heights}
      - {name: prf_table_version, type: u8, doc: Version of the table of pulse repetition frequencies}
      - {name: spu_variable_table_version, type: u8, doc: Version of the table of signal processor variables}
      - {name: dynamic_offset_table_version, type: u8, doc: Version of the table of dynamic offsets}
      - {name: data_position_table_version, type: u8, doc: Version of the table of data positions}
      - {name: program_version, type: u8, doc: Version of the software}
      - {name: fixed_offset_voltage_status_ich, type: u16, unit: count, doc: Fixed offset voltage of the I channel}
      - {name: fixed_offset_voltage_status_qch, type: u16, unit: count, doc: Fixed offset voltage of the Q channel}
      - {name: lpe_a_temp, type: i16, unit: count, doc: Temperature of the redundant LPE}
      - {name: lpe_b_temp, type: i16, unit: count, doc: Temperature of the nominal LPE}
      - {name: lpt_a_temp, type: i16, unit: count, doc: Temperature of the redundant LPT}
      - {name: lpt_b_temp, type: i16, unit: count, doc: Temperature of the nominal LPT}
      - {name: eik_a_temp, type: i16, unit: count, doc: Temperature of the redundant klystron}
      - {name: eik_b_temp, type: i16, unit: count, doc: Temperature of the nominal klystron}
      - {name: mref_center_temp, type: i16, unit: count, doc: "Main reflector temperature, centre"}
      - {name: mref_upper_temp, type: i16, unit: count, doc: "Main reflector temperature, upper"}
      - {name: mref_lower_temp, type: i16, unit: count, doc: "Main reflector temperature, lower"}
      - {name: mref_left_temp, type: i16, unit: count, doc: "Main reflector temperature, left"}
      - {name: mref_right_temp, type: i16, unit: count, doc: "Main reflector temperature, right"}
      - {name: epc_a_temp, type: i16, unit: count, doc: Temperature of the redundant power conditioner}
      - {name: epc_b_temp, type: i16, unit: count, doc: Temperature of the nominal power conditioner}
      - {name: phs_status, type: u8, doc: Phase shifter setting for internal calibration}
      - {name: att_status_3, type: u8, doc: Setting 3 of the internal calibration attenuator}
      - {name: att_status_2, type: u8, doc: Setting 2 of the internal calibration attenuator}
      - {name: att_status_1, type: u8, doc: Setting 1 of the internal calibration attenuator}
