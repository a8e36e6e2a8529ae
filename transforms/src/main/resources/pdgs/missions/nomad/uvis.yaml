# The ultraviolet and visible channel.
blocks:
  # Table 24. The names of the modes are the instrument team's.
  uvis_cop_row:
    - {name: mode, type: u8, names: {1: occultation, 2: nadir}, doc: Kind of observation}
    - name: acquisition_mode
      type: u8
      names: {0: full, 1: vertical_binning, 2: horizontal_or_combined_binning}
      doc: How the CCD is read out
    - {name: bias_average, type: u8, doc: Bias scans averaged}
    - {name: dark_average, type: u8, doc: Dark scans averaged}
    - {name: science_average, type: u8, doc: Science scans averaged}
    - {name: v_start, type: u8, doc: "First CCD line, from 0"}
    - {name: v_end, type: u8, doc: "Last CCD line, inclusive"}
    - {name: h_start, type: u16, doc: First CCD column}
    - {name: h_end, type: u16, doc: Last CCD column}
    - {name: vod_value, type: u16, unit: count, doc: Setting of the VOD converter}
    - {name: vrd_value, type: u16, unit: count, doc: Setting of the VRD converter}
    - {name: start_delay, type: u8, unit: count, doc: Wait after the start command}
    - {name: acquisition_delay, type: u16, unit: count, doc: Wait between acquisitions}
    - {name: integration_time, type: u16, unit: count, doc: Exposure before the readout}
    - {name: number_of_acquisitions, type: u16, doc: Acquisitions in this sweep}
    - {name: number_of_flushes, type: u8, doc: Flushes of the CCD}
    - {name: dark_to_observation_steps, type: u8, doc: Motor steps from dark to observation}
    - {name: observation_to_dark_steps, type: u8, doc: Motor steps from observation to dark}
    - {name: motor_delay, type: u8, unit: count, doc: Sets the motor's step rate}
    - {name: motor_start_position, type: u8, doc: Pole at which the motor starts}
    - {name: flag_register, type: u8, peek: true, doc: The next eight flags as one number}
    - {name: on_off_chip_binning, type: flag, doc: "Bit 7, clear for binning off the chip"}
    - {name: motor_hold, type: flag, doc: "Bit 6, motor hold"}
    - {name: led, type: flag, doc: "Bit 5, LED"}
    - {name: locate_dark, type: flag, doc: "Bit 4, locate the dark position"}
    - {name: sci_hk, type: flag, doc: "Bit 3, science housekeeping"}
    - {name: integration_time_increment, type: flag, doc: "Bit 2, step the integration time"}
    - {name: loop_dark, type: flag, doc: "Bit 1, loop the dark"}
    - {name: led_control, type: flag, doc: "Bit 0, LED control"}
    - {name: horizontal_and_combined_binning_size, type: u8, doc: "Columns in a bin, less one"}
    - {name: control_bits, type: u16, doc: "Control bits, of unknown meaning"}

  # Table 19 has lost its names. Assumed: 21 unsigned words, named from their ranges and units and from the change record.
  # The temperatures' names are the instrument team's. Their formula is derived: it fits the table's three examples.
  uvis_housekeeping:
    - {name: positive_10v_rail_voltage, type: u16, unit: count, doc: Voltage of the +10 V rail}
    - {name: negative_10v_rail_voltage, type: u16, unit: count, doc: Voltage of the -10 V rail}
    - {name: positive_5v_rail_voltage, type: u16, unit: count, doc: Voltage of the +5 V rail}
    - {name: negative_5v_rail_voltage, type: u16, unit: count, doc: Voltage of the -5 V rail}
    - {name: positive_10v_rail_current, type: u16, unit: count, doc: Current of the +10 V rail}
    - {name: negative_10v_rail_current, type: u16, unit: count, doc: Current of the -10 V rail}
    - {name: positive_5v_rail_current, type: u16, unit: count, doc: Current of the +5 V rail}
    - {name: negative_5v_rail_current, type: u16, unit: count, doc: Current of the -5 V rail}
    - {name: other_voltages, type: u16, count: 9, unit: count, doc: Nine voltages whose names are lost}
    - {name: temp_1_proximity_board_celsius, type: u16, peek: true, scale: 0.38992, offset: -273.15, unit: degC,
       doc: "Temperature of the proximity board, by a derived formula"}
    - {name: temp_1_proximity_board, type: u16, unit: count, doc: Temperature of the proximity board}
    - {name: temp_2_ccd_celsius, type: u16, peek: true, scale: 0.38992, offset: -273.15, unit: degC,
       doc: "Temperature of the CCD, by a derived formula"}
    - {name: temp_2_ccd, type: u16, unit: count, doc: Temperature of the CCD}
    - {name: temp_3_detector_board_celsius, type: u16, peek: true, scale: 0.38992, offset: -273.15, unit: degC,
       doc: "Temperature of the detector board, by a derived formula"}
    - {name: temp_3_detector_board, type: u16, unit: count, doc: Temperature of the detector board}
    - {name: other_current, type: u16, unit: count, doc: A current whose name is lost}

  # The handbook's drawing has the housekeeping first; its change record and the instrument team do not.
  uvis_science_header:
    - {use: uvis_cop_row}
    - name: reverse_flag_and_data_type_flag_register
      type: u8
      names: {0: dark, 1: dark_reversed_clock, 2: bias, 4: science}
      doc: Type of data
    - {use: uvis_housekeeping}

layouts:
  nomad_uvis_parameters:
    doc: TM(27), the parameters that UVIS applied
    match: {apid: 27}
    fields:
      - {name: uvis_reset_selector, type: u8, doc: Reset selector}
      - {use: uvis_cop_row}

  # Pixels have 20 bits in acquisition mode 2 and in the 2,710-byte packet of off-chip binning, and otherwise 16.
  # Assumed: mode and size decide this, whatever bit 7 of the flag register says.
  nomad_uvis_science:
    doc: TM(28), lines of the UVIS CCD
    match: {apid: 28, acquisition_mode: [0..1, 3..255], packet_size: [0..2709, 2711..31530]}
    fields:
      - {use: uvis_science_header}
      - {name: pixels, type: u16, count: rest, unit: count, doc: "Line after line, of 1,048 unless binned horizontally"}

  # Takes what the layout above leaves.
  nomad_uvis_binned_science:
    doc: TM(28), lines of the UVIS CCD
    table: nomad_uvis_science
    match: {apid: 28}
    fields:
      - {use: uvis_science_header}
      - name: pixels
        type: u20
        count: rest * 8 / 20
        unit: count
        doc: Line after line, of 1,048 unless binned horizontally
      # Assumed: bytes too few for a pixel are padding.
      - {name: padding, type: bytes, size: rest, hidden: true, doc: Padding}

  nomad_uvis_housekeeping:
    doc: TM(29), UVIS housekeeping, from either bus
    match: {apid: 29}
    fields: [{use: uvis_housekeeping}]
