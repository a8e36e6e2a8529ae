# Public pre-launch definitions (stcorp/codadef-earthcare, 2021), not checked on flight data.
# They leave most abbreviations unexplained: the docs here give the usual reading.
# Assumed: the APIDs, as process 0x48 x 16 + category 12 or 13.
# The delimiters' fixed values are not public, so they are columns and go unchecked.
blocks:
  bbr_view_parameters:
    # Assumed: coarse and fine are on-board seconds and 2^-16 s.
    - {name: aft_start_gps_ns, type: cuc4.2, doc: Commanded start of the aft acquisition}
    - {name: nadir_start_gps_ns, type: cuc4.2, doc: Commanded start of the nadir acquisition}
    - {name: fore_start_gps_ns, type: cuc4.2, doc: Commanded start of the fore acquisition}
    - {name: cal_drum_position, type: u16, unit: count, doc: "Encoder of the calibration drum, at the aft acquisition"}
  bbr_view:
    - {name: aft_whole, type: u16, count: 30, unit: count, doc: Aft pixels over the whole period}
    - {name: aft_first_half, type: u16, count: 30, unit: count, doc: Aft pixels over the first half of the period}
    - {name: nadir_whole, type: u16, count: 30, unit: count, doc: Nadir pixels over the whole period}
    - {name: nadir_first_half, type: u16, count: 30, unit: count, doc: Nadir pixels over the first half of the period}
    - {name: fore_whole, type: u16, count: 30, unit: count, doc: Fore pixels over the whole period}
    - {name: fore_first_half, type: u16, count: 30, unit: count, doc: Fore pixels over the first half of the period}
    - {name: mpd_aft, type: u16, count: 3, unit: count, doc: "Red, green and blue monitor photodiodes of the aft telescope"}
    - {name: mpd_nadir, type: u16, count: 3, unit: count, doc: "Red, green and blue monitor photodiodes of the nadir telescope"}
    - {name: mpd_fore, type: u16, count: 3, unit: count, doc: "Red, green and blue monitor photodiodes of the fore telescope"}
    - {spare: 48}
  bbr_housekeeping:
    - name: optics
      doc: Housekeeping of the optics unit
      fields:
        - {name: delimiter_2, type: u16, doc: Fixed marker}
        - {name: blackbody_1_prt_base, type: u16, unit: count, doc: Thermometer in the base of black body 1}
        - {name: blackbody_1_prt_sidewall, type: u16, unit: count, doc: Thermometer in the wall of black body 1}
        - {name: blackbody_2_prt_base, type: u16, unit: count, doc: Thermometer in the base of black body 2}
        - {name: blackbody_2_prt_sidewall, type: u16, unit: count, doc: Thermometer in the wall of black body 2}
        - {name: blackbody_3_prt_base, type: u16, unit: count, doc: Thermometer in the base of black body 3}
        - {name: blackbody_3_prt_sidewall, type: u16, unit: count, doc: Thermometer in the wall of black body 3}
        - {name: blackbody_4_prt_base, type: u16, unit: count, doc: Thermometer in the base of black body 4}
        - {name: blackbody_4_prt_sidewall, type: u16, unit: count, doc: Thermometer in the wall of black body 4}
        - {name: aft_a_prt_base, type: u16, unit: count, doc: Thermometer A under the aft telescope}
        - {name: nadir_a_prt_base, type: u16, unit: count, doc: Thermometer A under the nadir telescope}
        - {name: fore_a_prt_base, type: u16, unit: count, doc: Thermometer A under the fore telescope}
        - {name: aft_b_prt_base, type: u16, unit: count, doc: Thermometer B under the aft telescope}
        - {name: nadir_b_prt_base, type: u16, unit: count, doc: Thermometer B under the nadir telescope}
        - {name: fore_b_prt_base, type: u16, unit: count, doc: Thermometer B under the fore telescope}
        - {name: voltage_monitor_p12, type: u16, unit: count, doc: +12 V rail}
        - {name: voltage_monitor_m12, type: u16, unit: count, doc: -12 V rail}
        - {name: voltage_monitor_p5, type: u16, unit: count, doc: +5 V rail}
        - {name: voltage_monitor_p3_3, type: u16, unit: count, doc: +3.3 V rail}
        - {name: voltage_monitor_p1_5, type: u16, unit: count, doc: +1.5 V rail}
        - {name: processor_board_temp, type: u16, unit: count, doc: Temperature of the processor board}
        - {name: voltage_monitor_aft, type: u16, count: 4, unit: count, doc: Supplies of converters 0 to 3 of the aft telescope}
        - {name: voltage_monitor_nadir, type: u16, count: 4, unit: count, doc: Supplies of converters 0 to 3 of the nadir telescope}
        - {name: voltage_monitor_fore, type: u16, count: 4, unit: count, doc: Supplies of converters 0 to 3 of the fore telescope}
        - {name: aft_pixel_30_temp, type: u16, unit: count, doc: Temperature from pixel 30 of the aft detector}
        - {name: aft_pixel_31_temp, type: u16, unit: count, doc: Temperature from pixel 31 of the aft detector}
        - {name: nadir_pixel_30_temp, type: u16, unit: count, doc: Temperature from pixel 30 of the nadir detector}
        - {name: nadir_pixel_31_temp, type: u16, unit: count, doc: Temperature from pixel 31 of the nadir detector}
        - {name: fore_pixel_30_temp, type: u16, unit: count, doc: Temperature from pixel 30 of the fore detector}
        - {name: fore_pixel_31_temp, type: u16, unit: count, doc: Temperature from pixel 31 of the fore detector}
        - {name: current_monitor_telescope, type: u16, unit: count, doc: Current through the telescopes' thermometers}
        - {name: current_monitor_blackbody, type: u16, unit: count, doc: Current through the black bodies' thermometers}
        - {spare: 32}
        - {name: wga_table_id, type: u16, doc: Waveform table of the detector readout}
        - {name: hk_sequence_counter, type: u16, doc: Running count of housekeeping records}
        - {name: command_counter, type: u16, doc: Running count of commands}
        - {name: test_id, type: u16, doc: "Test in progress, if any"}
        - {name: adc_roic_latch_up_flags, type: u16, doc: Latch-ups in the converters and readout circuits}
        - {name: fpga_error_flags, type: u16, doc: Error bits of the FPGA}
        - {name: fpga_sampling, type: u16, doc: Samples in one integration}
        - {name: fpga_configuration, type: u16, doc: Settings word of the FPGA}
        - {name: lut_checksum, type: u16, doc: Identifies the signal processing look-up table}
        - {name: fpga_version_number, type: u16, doc: FPGA build}
    - name: icu
      doc: Housekeeping of the instrument control unit
      fields:
        - {name: delimiter_3, type: u16, doc: Fixed marker}
        - {name: temp_cdm_winding, type: u16, unit: count, doc: Chopper motor winding temperature}
        - {name: temp_ctm_winding, type: u16, unit: count, doc: Calibration motor winding temperature}
        - {name: temp_ctm_encoder, type: u16, unit: count, doc: Calibration encoder temperature}
        - {name: temp_ma_radiator, type: u16, unit: count, doc: Mechanism radiator temperature}
        - {name: temp_ma_thermostats, type: u16, unit: count, doc: Mechanism thermostat temperature}
        - {name: temp_cdm_encoder, type: u16, unit: count, doc: Chopper encoder temperature}
        - {name: temp_fore_baseplate, type: u16, unit: count, doc: Fore baseplate temperature}
        - {name: temp_nadir_baseplate, type: u16, unit: count, doc: Nadir baseplate temperature}
        - {name: temp_aft_baseplate, type: u16, unit: count, doc: Aft baseplate temperature}
        - {name: temp_foa_baseplate, type: u16, unit: count, doc: Fixed optics baseplate temperature}
        - {name: temp_aft_baffle, type: u16, unit: count, doc: Aft baffle temperature}
        - {name: temp_cal_drum_1, type: u16, unit: count, doc: First calibration drum temperature}
        - {name: temp_cal_drum_2, type: u16, unit: count, doc: Second calibration drum temperature}
        - {name: temp_viscal_1, type: u16, unit: count, doc: First visible calibrator temperature}
        - {name: temp_viscal_2, type: u16, unit: count, doc: Second visible calibrator temperature}
        - {name: temp_main_radiator_1, type: u16, unit: count, doc: First main radiator temperature}
        - {name: temp_main_radiator_2, type: u16, unit: count, doc: Second main radiator temperature}
        - {name: temp_mx_panel, type: u16, unit: count, doc: Inner -X panel temperature}
        - {name: temp_py_panel, type: u16, unit: count, doc: Inner +Y panel temperature}
        - {name: temp_my_panel, type: u16, unit: count, doc: Inner -Y panel temperature}
        - {name: temp_pz_panel, type: u16, unit: count, doc: Inner +Z panel temperature}
        - {name: temp_decontamination_plate, type: u16, unit: count, doc: Decontamination plate temperature}
        - {name: temp_icu_aam, type: u16, unit: count, doc: Analogue module temperature}
        - {name: temp_icu_processor, type: u16, unit: count, doc: Processor module temperature}
        - {name: temp_icu_chassis, type: u16, unit: count, doc: Chassis temperature}
        - {name: temp_icu_pdm_1, type: u16, unit: count, doc: First power module temperature}
        - {name: temp_icu_pdm_2, type: u16, unit: count, doc: Second power module temperature}
        - {name: temp_icu_pdm_3, type: u16, unit: count, doc: Third power module temperature}
        - {spare: 64}
        - {name: voltage_monitor_p12, type: u16, unit: count, doc: +12 V rail}
        - {name: voltage_monitor_m5, type: u16, unit: count, doc: -5 V rail}
        - {name: voltage_monitor_m12, type: u16, unit: count, doc: -12 V rail}
        - {name: voltage_monitor_p3_3, type: u16, unit: count, doc: +3.3 V rail}
        - {spare: 16}
        - {name: voltage_monitor_adc_1, type: u16, unit: count, doc: First converter reference}
        - {name: voltage_monitor_adc_2, type: u16, unit: count, doc: Second converter reference}
        - {name: current_monitor_ctm_motor, type: u16, unit: count, doc: Current drawn by the calibration motor}
        - {name: current_monitor_cdm_motor, type: u16, unit: count, doc: Current drawn by the chopper motor}
        - {name: current_monitor_heaters, type: u16, unit: count, doc: Current drawn by the heaters}
        - {name: voltage_monitor_cdm_encoder, type: u16, unit: count, doc: Chopper encoder voltage}
        - {name: voltage_monitor_ctm_encoder, type: u16, unit: count, doc: Calibration encoder voltage}
        - {name: voltage_monitor_motor_supply, type: u16, unit: count, doc: 24 V rail of the motors}
        - {name: voltage_monitor_heater_supply, type: u16, unit: count, doc: 20 V rail of the heaters}
        - {spare: 288}
    - {name: sid, type: u8, doc: Structure identifier of the programmable housekeeping}
    - {name: cdm_speed, type: u24, unit: count, doc: Readout period of the chopper's waveform table}
    # Spare in the definitions, but kept because another SID may fill it.
    - {name: programmable, type: bytes, size: 28, doc: Rest of the programmable housekeeping}

layouts:
  bbr_science:
    doc: BBR processed radiometer data of eight acquisitions, 3530 bytes
    match: {apid: [1164, 1165], service_type: 230, service_subtype: 1}
    allow_trailing: true
    fields:
      - {use: science_header}
      - {name: delimiter_0, type: u16, doc: Fixed marker}
      - {name: view_parameters, count: 8, fields: [{use: bbr_view_parameters}], doc: Timing of each acquisition}
      - {name: delimiter_1, type: u16, doc: Fixed marker}
      - {name: views, count: 8, fields: [{use: bbr_view}], doc: Detector voltages of each acquisition}
      - {use: bbr_housekeeping}

  bbr_raw:
    doc: BBR raw radiometer data of one acquisition, 4446 bytes
    match: {apid: [1164, 1165], service_type: 230, service_subtype: 65}
    allow_trailing: true
    fields:
      - {use: science_header}
      - {name: delimiter_0, type: u16, doc: Fixed marker}
      - {use: bbr_view_parameters}
      - {name: delimiter_1, type: u16, doc: Fixed marker}
      - {name: samples, type: u12, count: 2496, unit: count, doc: "Detector voltages, as 78 rows of 32"}
      - {use: bbr_view}
      - {use: bbr_housekeeping}
