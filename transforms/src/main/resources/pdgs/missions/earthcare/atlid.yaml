# Public pre-launch definitions (stcorp/codadef-earthcare, 2021), not checked on flight data.
# They leave most abbreviations unexplained: the docs here give the usual reading.
# Assumed: the APIDs, as process 0x40 x 16 + category 12 or 13.
# Assumed: the 7-byte times have the packet header's form and clock.
# Assumed: every number is an unsigned integer, as defined, though centroids, errors and set points may be signed or floats.
layouts:
  atlid_science:
    doc: ATLID lidar measurement, 1712 bytes and 74 for each laser shot
    match: {apid: [1036, 1037], service_type: 225} # Assumed: any subtype. None is published.
    allow_trailing: true
    fields:
      - {use: science_header}
      - {name: ancillary_data_count, type: u16, doc: Entries in shots}
      - name: shots
        doc: High-rate ancillary data of each laser shot
        count: ancillary_data_count
        fields:
          - {name: ancillary_data_number, type: u16, doc: Place of the shot in its cycle}
          - {name: laser_shot_gps_ns, type: cuc4.3, doc: When the laser fired}
          - {spare: 8}
          - {name: rlh_frequency, type: u16, unit: count, doc: Frequency of the reference laser head}
          - {name: txa_status, type: u16, doc: Status word of the transmitter}
          - {name: pd_en_uv, type: u16, unit: count, doc: Ultraviolet energy at its photodiode}
          - {name: tle_status, type: u16, doc: Status word of the laser electronics}
          - {name: rlh_status, type: u16, doc: Status word of the reference laser head}
          - {name: pd_en_amp, type: u16, unit: count, doc: Amplifier energy at its photodiode}
          - {name: pd_cl_cl_max, type: u16, unit: count, doc: Photodiode reading PD_CL_CL_max}
          - {name: pd_en_mo, type: u16, unit: count, doc: Master oscillator energy at its photodiode}
          - {name: multimode_ratio, type: u16, unit: count, doc: Measure of multimode emission}
          - {name: mo_sampled, type: u16, unit: count, doc: Sample from the master oscillator}
          - {name: amp_1_sampled, type: u16, unit: count, doc: Sample from amplifier 1}
          - {name: amp_2_sampled, type: u16, unit: count, doc: Sample from amplifier 2}
          - {name: cmd_rejection_status, type: u16, doc: Bits for rejected commands}
          - {name: failure_status_1, type: u16, doc: First word of failure bits}
          - {name: failure_status_2, type: u16, doc: Second word of failure bits}
          - {name: lclk_counter, type: u16, unit: count, doc: Count of the LCLK clock}
          - {name: delay_dt0, type: u32, unit: count, doc: Timing delay dt0}
          - {name: delay_dt3_fixed, type: u32, unit: count, doc: Fixed part of timing delay dt3}
          - {name: delay_dt3_variable, type: u32, unit: count, doc: Variable part of timing delay dt3}
          - {name: delay_dt5, type: u32, unit: count, doc: Timing delay dt5}
          - {name: delay_dt6, type: u32, unit: count, doc: Timing delay dt6}
          - {name: synchro_enable, type: u16, doc: Which synchronisation signals are on}
          - {name: autocol, type: u16, doc: AUTOCOL word}
          - {spare: 64}
      - {name: sid, type: u8, doc: Structure identifier of the ancillary data}
      - {name: obt_gps_ns, type: cuc4.3, doc: Time of the ancillary data}
      - {name: txa_mode, type: u16, doc: Mode code of the transmitter}
      - {name: ide_mode, type: u16, doc: Mode code of the detection electronics}
      - {name: ins_mode, type: u16, doc: Mode code of the instrument}
      - {name: atl_mode, type: u16, doc: ATL mode code}
      - {name: bsa_mode, type: u16, doc: Mode code of the beam steering assembly}
      - {name: validity, type: u8, doc: Validity code}
      - {spare: 8}
      - {name: mode_transition_status, type: u8, doc: State of a change of mode}
      - {name: status, type: u16, doc: Status word}
      - {name: current_procedure, type: u16, doc: Procedure that is running}
      - {name: calibration_step, type: u8, doc: Step reached in a calibration}
      - {name: calibration_setpoint_1, type: u16, unit: count, doc: First set point of the calibration}
      - {name: calibration_setpoint_2, type: u16, unit: count, doc: Second set point of the calibration}
      - {name: last_event_id, type: u16, doc: Most recent event}
      - {spare: 16}
      - {name: m1_mirror_temp, type: u16, unit: count, doc: Temperature of mirror M1}
      - {name: bkge_temp, type: u16, unit: count, doc: BKGE temperature}
      - {name: e_bex_a_temp, type: u16, unit: count, doc: Temperature of beam expander A}
      - {name: e_bex_b_temp, type: u16, unit: count, doc: Temperature of beam expander B}
      - {name: bsm_command_x, type: u16, unit: count, doc: Beam steering command in x}
      - {name: bsm_command_y, type: u16, unit: count, doc: Beam steering command in y}
      - {spare: 32}
      - {name: centroid_x, type: u32, unit: count, doc: Centre of the echo in x}
      - {name: centroid_y, type: u32, unit: count, doc: Centre of the echo in y}
      - {name: snr_estimator_status, type: u8, doc: State of the signal-to-noise estimator}
      - {name: estimated_snr, type: u32, unit: count, doc: Signal-to-noise estimate}
      - {name: control_error_norm, type: u32, unit: count, doc: Size of the steering error}
      - {name: image_quality_status, type: u8, doc: Quality code of the co-alignment image}
      - {name: duration_out_status, type: u8, doc: Duration-out status code}
      - {name: control_error_indicator, type: u8, doc: Indicator of the steering error}
      - {name: control_error_out_status, type: u8, doc: Out status code of the steering error}
      - {name: frequency_compensation, type: u16, unit: count, doc: Correction to the laser frequency}
      - {name: pps_fine_time, type: u24, unit: count, doc: Fine time of the one-second pulse}
      - {name: working_laser_frequency, type: u16, unit: count, doc: Laser frequency in use}
      - {spare: 128}
      - {name: drd_reception_gps_ns, type: cuc4.3, doc: When the detector data arrived}
      - {name: drd_packet_counter, type: u24, doc: Running count of detector packets}
      - {name: ide_packet_header, type: u16, doc: Header word from the detection electronics}
      - {name: ide_sub_mode, type: u16, doc: Sub-mode code of the detection electronics}
      - {name: n_prf_ide, type: u16, doc: N_PRF setting of the detection electronics}
      - {name: ide_prf_number, type: u16, doc: PRF number of the detection electronics}
      - {name: pixel_index_upd, type: u16, doc: UPD pixel index}
      - {name: measurement_validity_bits, type: u16, doc: Which measurements are valid}
      - {name: cas_data_indicator, type: u16, doc: Indicator of co-alignment sensor data}
      - {name: background_saturation_status, type: u16, doc: Saturation bits of the background}
      - {name: detection_saturation_status, type: u16, doc: Saturation bits of the echo}
      - {name: background_integration_time, type: u16, unit: count, doc: Exposure of the background}
      - {name: samples, type: u16, count: 780, unit: count, doc: Raw detector data}

  atlid_coalignment:
    doc: ATLID co-alignment sensor images and beam steering, 1374 bytes
    match: {apid: [1036, 1037], service_type: 226, service_subtype: 1}
    allow_trailing: true
    fields:
      - {use: science_header}
      - {name: sid, type: u8, doc: Structure identifier}
      - {name: obt_gps_ns, type: cuc4.3, doc: When the status was read}
      - {name: summed_images, type: u8, doc: Images in the sum}
      - {name: mav, type: u8, doc: Images to average before a centroid is found}
      - {name: cas_temp, type: u16, unit: count, doc: Temperature of the co-alignment sensor}
      - {name: centroid_x, type: u32, unit: count, doc: Centre of the echo in x}
      - {name: centroid_y, type: u32, unit: count, doc: Centre of the echo in y}
      - {name: bsm_setpoint_cmd_x, type: u16, unit: count, doc: "Steering command in x, after limiting"}
      - {name: bsm_setpoint_cmd_y, type: u16, unit: count, doc: "Steering command in y, after limiting"}
      - {name: detection_saturation_status, type: u16, doc: Saturation of the latest echo image}
      - {name: background_saturation_status, type: u16, doc: Saturation of the latest background image}
      - {name: image_quality_indicator, type: u8, doc: Whether the sum holds enough images}
      - {name: centroid_quality_failure, type: u8, doc: Whether the centroid has been poor for too long}
      - {name: snr_estimate, type: u32, unit: count, doc: Signal-to-noise test for finding a centroid}
      - {name: configuration_control_register, type: u8, doc: "Configuration bits, with the choice of steering mechanism"}
      - {name: control_error_x, type: u32, unit: count, doc: Steering error in x}
      - {name: control_error_y, type: u32, unit: count, doc: Steering error in y}
      - {name: control_error_norm, type: u32, unit: count, doc: Size of the steering error}
      - {name: control_error_quality, type: u8, doc: Whether the error has been over its threshold for too long}
      - {name: control_quality_failure, type: u8, doc: Whether the steering has been poor for too long}
      - {name: calc_bsm_setpoint_x, type: u32, unit: count, doc: "Steering set point in x, as computed"}
      - {name: calc_bsm_setpoint_y, type: u32, unit: count, doc: "Steering set point in y, as computed"}
      - {name: bsa_mode, type: u16, doc: Mode code of the beam steering assembly}
      - {name: accumulation_threshold, type: u8, doc: Fewest images that make an average}
      - {name: tracking_point_x, type: u32, unit: count, doc: Target on the sensor in x}
      - {name: tracking_point_y, type: u32, unit: count, doc: Target on the sensor in y}
      - {name: coalignment_function_mode, type: u8, doc: Mode code of the co-alignment}
      - {spare: 248}
      - {name: cas_image_background_1, type: u32, count: 52, unit: count, doc: First background image}
      - {name: cas_image_echo, type: u32, count: 52, unit: count, doc: Image of the echo}
      - {name: cas_image_background_2, type: u32, count: 52, unit: count, doc: Second background image}
      - {name: cas_image_min, type: u32, count: 52, unit: count, doc: Image of minima}
      - {name: cas_image_max, type: u32, count: 52, unit: count, doc: Image of maxima}
      - {name: cas_image_sd, type: u32, count: 52, unit: count, doc: Image of standard deviations}

  atlid_telemetry:
    doc: ATLID housekeeping sent with the science data, 794 bytes
    # Assumed: subtype 2, which only the definitions' history gives.
    match: {apid: [1036, 1037], service_type: 226, service_subtype: 2}
    allow_trailing: true
    fields:
      - {use: science_header}
      # The insides of these four copies are not public.
      - {name: hk_tm_sid_31, type: bytes, size: 175, doc: "Housekeeping 31: laser electronics, blocks 1 and 2"}
      - {name: hk_tm_sid_32, type: bytes, size: 169, doc: "Housekeeping 32: laser electronics, blocks 3 and 4"}
      - {name: hk_tm_sid_61, type: bytes, size: 214, doc: "Housekeeping 61: thermistors"}
      - {name: hk_tm_sid_51, type: bytes, size: 52, doc: "Housekeeping 51: beam steering"}
      - {name: sid, type: u8, doc: Structure identifier of the readings}
      - {name: generation_gps_ns, type: cuc4.3, doc: When the readings were put together}
      - {name: packet_counter, type: u16, doc: Running count of packets}
      - {name: clock_counter, type: u32, unit: count, doc: Ticks of the 48 MHz master clock}
      - {name: tle_nom_temp, type: u16, unit: count, doc: Nominal TLE temperature}
      - {name: plh_nom_temp, type: u16, unit: count, doc: Nominal PLH temperature}
      - {name: rlh_nom_temp, type: u16, unit: count, doc: Nominal RLH temperature}
      - {name: tle_nom_voltage, type: u16, unit: count, doc: Nominal TLE voltage}
      - {name: tle_nom_current, type: u16, unit: count, doc: Nominal TLE current}
      - {name: tle_red_temp, type: u16, unit: count, doc: Redundant TLE temperature}
      - {name: plh_red_temp, type: u16, unit: count, doc: Redundant PLH temperature}
      - {name: rlh_red_temp, type: u16, unit: count, doc: Redundant RLH temperature}
      - {name: tle_red_voltage, type: u16, unit: count, doc: Redundant TLE voltage}
      - {name: tle_red_current, type: u16, unit: count, doc: Redundant TLE current}
      - {name: bsm_nom_temp, type: u16, unit: count, doc: Nominal BSM temperature}
      - {name: bsme_nom_temp, type: u16, unit: count, doc: Nominal BSME temperature}
      - {name: bsfe_nom_temp, type: u16, unit: count, doc: Nominal BSFE temperature}
      - {name: bsm_nom_voltage, type: u16, unit: count, doc: Nominal BSM voltage}
      - {name: bsm_nom_current, type: u16, unit: count, doc: Nominal BSM current}
      - {name: bsm_red_temp, type: u16, unit: count, doc: Redundant BSM temperature}
      - {name: bsme_red_temp, type: u16, unit: count, doc: Redundant BSME temperature}
      - {name: bsfe_red_temp, type: u16, unit: count, doc: Redundant BSFE temperature}
      - {name: bsm_red_voltage, type: u16, unit: count, doc: Redundant BSM voltage}
      - {name: bsm_red_current, type: u16, unit: count, doc: Redundant BSM current}
      - {name: cve_nom_temp, type: u16, unit: count, doc: Nominal CVE temperature}
      - {name: cve_nom_voltage, type: u16, unit: count, doc: Nominal CVE voltage}
      - {name: cve_nom_current, type: u16, unit: count, doc: Nominal CVE current}
      - {name: cve_red_temp, type: u16, unit: count, doc: Redundant CVE temperature}
      - {name: cve_red_voltage, type: u16, unit: count, doc: Redundant CVE voltage}
      - {name: cve_red_current, type: u16, unit: count, doc: Redundant CVE current}
      - {spare: 736}
