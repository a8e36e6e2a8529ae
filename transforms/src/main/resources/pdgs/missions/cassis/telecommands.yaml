# Telecommands, from sections 2, 3 and 5 of the manual. They carry no time of sending.
# A layout asks for its length as well as its id, so a command that leaves out an optional parameter goes to
# cassis_tc_other, and is not read at the wrong offsets.
packets:
  telecommand:
    header:
      - {name: apid, type: u8}
      - {name: container_length, type: u8}
    match: {apid: 0xF0}
    # Assumed: the length counts the container's value, as section 2 draws it. Section 3 calls it the whole frame's.
    size: {field: container_length, plus: 4}
    max_size: 64
    # Assumed: the rest of a bus frame is zeros.
    padded_size: 64
    # Assumed: the CRC starts at 0xFFFF; crc16_zero starts it at zero.
    checksum: crc16

blocks:
  # The id, and a length that repeats the container's.
  cassis_command:
    - {name: command_id, type: u8, hidden: true}
    - {spare: 8}
  # A parameter's tag and length. The manual fixes parameters' places and does not give their tags.
  cassis_prefix:
    - {spare: 16}
  cassis_unique_id:
    - {spare: 16}
    - {name: unique_id, type: u32, doc: Id by which housekeeping reports on the command}
  # Assumed: a timestamp that starts with 0x2F is the time code of the telemetry.
  cassis_timestamp:
    - {spare: 16}
    - {name: timestamp, type: u64, peek: true, doc: "When to start, as sent"}
    - {name: p_field, type: u8, hidden: true}
    - {name: timestamp_gps_ns, type: cuc4.3, when: {p_field: 47}, doc: When to start}
    - {name: no_time, type: u56, when: {p_field: [0..46, 48..255]}, hidden: true}
  # Assumed: where the printed offset of the CRC does not follow the last parameter, the length tells where it is.
  cassis_trailing:
    - {name: trailing, type: bytes, size: rest, hidden: true}

enumerations:
  cassis_imaging_parameter:
    0: t_exp
    1: num_exp
    2: step_exp
    3: rioc_freq
    4: num_win
    5: bin_win1
    6: bin_win2
    7: bin_win3
    8: bin_win4
    9: bin_win5
    10: bin_win6
    11: win1_str
    12: win1_end
    13: win2_str
    14: win2_end
    15: win3_str
    16: win3_end
    17: win4_str
    18: win4_end
    19: win5_str
    20: win5_end
    21: win6_str
    22: win6_end
    23: pe_test
    24: win1_compr
    25: win2_compr
    26: win3_compr
    27: win4_compr
    28: win5_compr
    29: win6_compr
    30: tec_start

layouts:
  cassis_tc_other:
    doc: A telecommand whose id or length the manual does not give
    packet: telecommand
    fields:
      - {name: command_id, type: u8, doc: Which command it is}
      - {name: command, type: bytes, size: rest, doc: "All after the id: a length, then the parameters with their prefixes"}
  cassis_tc_move_motor_relative:
    doc: Turn the telescope by some steps
    packet: telecommand
    match: {command_id: 0x01, container_length: 27}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_prefix}
      - {name: direction, type: u8, names: {0: clockwise, 1: anticlockwise}, doc: Which way to turn}
      - {use: cassis_prefix}
      - {name: relative_displacement, type: u32, doc: Motor steps to take}
      - {use: cassis_timestamp}
  cassis_tc_move_motor_absolute:
    doc: Turn the telescope to a position
    packet: telecommand
    match: {command_id: 0x02, container_length: 24}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_prefix}
      - {name: absolute_position, type: u32, unit: count, doc: Where to stop}
      - {use: cassis_timestamp}
  cassis_tc_take_image:
    doc: Start an imaging sequence
    packet: telecommand
    match: {command_id: 0x03, container_length: 21}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_timestamp}
      - {use: cassis_prefix}
      - {name: parameter_table_reference, type: u8, doc: Table of imaging parameters to use}
  cassis_tc_take_test_image:
    doc: Make a test image
    packet: telecommand
    match: {command_id: 0x04, container_length: 21}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_timestamp}
      - {use: cassis_prefix}
      - {name: test_image, type: u8, doc: Kind of test image; 0 for none}
  cassis_tc_set_imaging_parameter_value:
    doc: Change one imaging parameter
    packet: telecommand
    match: {command_id: 0x06, container_length: 28}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_prefix}
      - {name: table_reference, type: u8, doc: Table to write}
      # Assumed: the printed offset, 0x10, holds, though one prefix would put the next value at 0x0F.
      - {spare: 8}
      - {use: cassis_prefix}
      - {name: source_table_reference, type: u8, doc: Table to copy from}
      - {use: cassis_prefix}
      - {name: parameter_id, type: u8, names: cassis_imaging_parameter, doc: Parameter to change}
      - {use: cassis_prefix}
      - {name: parameter_value, type: u64, doc: Its new raw value}
  # The parameters end at 0x11, and the CRC is printed at 0x1E.
  cassis_tc_create_imaging_parameter_table:
    doc: Copy a table of imaging parameters
    packet: telecommand
    match: {command_id: 0x16, container_length: 15..60}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_prefix}
      - {name: table_reference, type: u8, doc: Table to write}
      # Assumed: the printed offset, 0x10, holds, though one prefix would put the next value at 0x0F.
      - {spare: 8}
      - {use: cassis_prefix}
      - {name: source_table_reference, type: u8, doc: Table to copy from}
      - {use: cassis_trailing}
  cassis_tc_set_imaging_parameter_table:
    doc: Load a whole table of imaging parameters
    packet: telecommand
    match: {command_id: 0x07, container_length: 60}
    fields:
      - {use: cassis_command}
      - {use: cassis_prefix}
      - {name: table_reference, type: u8, doc: "Target and source tables, packed in a way that is not documented"}
      - {use: cassis_prefix}
      - {name: t_exp, type: u16, scale: 0.000001, unit: s, doc: Length of an exposure}
      - {name: num_exp, type: u8, doc: Exposures to take}
      - {name: step_exp, type: u32, scale: 0.000001, unit: s, doc: Time from one exposure to the next}
      - {name: rioc_freq, type: u8, doc: "Readout clock: 0 is 1.25 MHz, 1 is 2.5 MHz, 2 is 5 MHz"}
      - {name: num_win, type: u8, doc: Windows in use}
      - {name: bin, type: u4, count: 6, doc: Binning of each window}
      # The manual draws 44 of these 48 bits, so the four coordinates stay packed.
      - {name: win_1, type: u48, doc: "Corners of window 1, packed"}
      - {name: win_2, type: u48, doc: "Corners of window 2, packed"}
      - {name: win_3, type: u48, doc: "Corners of window 3, packed"}
      - {name: win_4, type: u48, doc: "Corners of window 4, packed"}
      - {name: win_5, type: u48, doc: "Corners of window 5, packed"}
      - {name: win_6, type: u48, doc: "Corners of window 6, packed"}
      - {name: pe_test, type: flag8, doc: The proximity electronics run in test mode}
      - {name: compr, type: u4, count: 6, doc: Compression code of each window}
      - {name: tec_start, type: u8, doc: Start state of the thermoelectric cooler}
  cassis_tc_reboot_fsw:
    doc: Restart the flight software
    packet: telecommand
    match: {command_id: 0xFF, container_length: 24}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_timestamp}
      - {use: cassis_prefix}
      - {name: reset_type, type: u8, names: {0: warm, 1: hard}, doc: Whether power is cycled and state dropped}
      - {use: cassis_prefix}
      - {name: boot_target, type: u8, names: {0: mram0, 1: mram1}, doc: Memory to boot from}
  # The parameters end at 0x17, and the CRC is printed at 0x0E, among them.
  cassis_tc_initiate_fsw_update:
    doc: Begin a software upload
    packet: telecommand
    match: {command_id: 0xF0, container_length: 21..60}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_prefix}
      - {name: number_of_image_frames, type: u16, doc: Upload commands to come}
      - {use: cassis_prefix}
      - name: update_type
        type: u8
        names: {0: absolute, 1: differential_mram0, 2: differential_mram1}
        doc: "A whole image, or changes to a stored one"
      - {use: cassis_prefix}
      - {name: number_of_image_bytes, type: u32, doc: Bytes to come}
      - {use: cassis_trailing}
  cassis_tc_upload_fsw_image:
    doc: One piece of a software upload
    packet: telecommand
    match: {command_id: 0xF1, container_length: 60}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_prefix}
      - {name: frame_count, type: u16, doc: Number of the piece}
      - {use: cassis_prefix}
      - {name: image_data, type: bytes, size: 46, doc: Its bytes}
  cassis_tc_perform_fsw_update:
    doc: Check and install a software upload
    packet: telecommand
    match: {command_id: 0xF2, container_length: 26}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_prefix}
      - {name: image_hash, type: bytes, size: 16, doc: MD5 that the upload must have}
  # The parameters end at 0x37, and the CRC is printed at 0x39.
  cassis_tc_set_temperatures:
    doc: Change the set points of the thermal zones
    packet: telecommand
    match: {command_id: 0x09, container_length: 53..60}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_prefix}
      - {name: zone1_mod_enable, type: u8, doc: 1 to apply the set points of zone 1}
      - {use: cassis_prefix}
      - {name: zone1_temperature_min, type: u16, unit: count, doc: Lower set point of zone 1}
      - {name: zone1_temperature_max, type: u16, unit: count, doc: Upper set point of zone 1}
      - {use: cassis_prefix}
      - {name: zone2_mod_enable, type: u8, doc: 1 to apply the set points of zone 2}
      - {use: cassis_prefix}
      - {name: zone2_temperature_min, type: u16, unit: count, doc: Lower set point of zone 2}
      - {name: zone2_temperature_max, type: u16, unit: count, doc: Upper set point of zone 2}
      - {use: cassis_prefix}
      - {name: zone3_mod_enable, type: u8, doc: 1 to apply the set points of zone 3}
      - {use: cassis_prefix}
      - {name: zone3_temperature_min, type: u16, unit: count, doc: Lower set point of zone 3}
      - {name: zone3_temperature_max, type: u16, unit: count, doc: Upper set point of zone 3}
      - {use: cassis_prefix}
      - {name: zone4_mod_enable, type: u8, doc: 1 to apply the set points of zone 4}
      - {use: cassis_prefix}
      - {name: zone4_temperature_min, type: u16, unit: count, doc: Lower set point of zone 4}
      - {name: zone4_temperature_max, type: u16, unit: count, doc: Upper set point of zone 4}
      - {use: cassis_prefix}
      - {name: zone5_mod_enable, type: u8, doc: 1 to apply the set points of zone 5}
      - {use: cassis_prefix}
      - {name: zone5_temperature_min, type: u16, unit: count, doc: Lower set point of zone 5}
      - {name: zone5_temperature_max, type: u16, unit: count, doc: Upper set point of zone 5}
      - {use: cassis_trailing}
  cassis_tc_set_gpio_state:
    doc: Drive an output pin
    packet: telecommand
    match: {command_id: 0x0A, container_length: 14}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_prefix}
      - {name: gpio_id, type: u8, doc: Which pin}
      - {use: cassis_prefix}
      - {name: gpio_value, type: flag8, doc: The pin goes high}
  # The parameters end at 0x1C, and the CRC is printed at 0x2C.
  cassis_tc_dump:
    doc: Send memory down as science frames
    packet: telecommand
    match: {command_id: 0x0B, container_length: 26..60}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_prefix}
      - {name: dump_type, type: u8, names: {0: ram, 1: mram, 2: parameter_table}, doc: Kind of memory}
      - {use: cassis_prefix}
      - {name: target_reference, type: u8, doc: Which bank or table}
      - {use: cassis_prefix}
      - {name: offset, type: u32, doc: First byte to send}
      - {use: cassis_prefix}
      - {name: length, type: u32, doc: Bytes to send}
      - {use: cassis_trailing}
  cassis_tc_set_tm_rate:
    doc: Change the rate of housekeeping
    packet: telecommand
    match: {command_id: 0x0C, container_length: 11}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_prefix}
      - {name: tm_rate, type: u8, names: {0: slow, 1: normal, 2: debug}, doc: "A frame every 10 s, 1 s or 0.1 s"}
  cassis_tc_enter_operation_mode:
    doc: Switch between normal and safe mode
    packet: telecommand
    match: {command_id: 0xA3, container_length: 14}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_prefix}
      - {name: mode, type: u32, names: {0x5A00A500: normal, 0x0FA55A00: safe}, doc: Bit pattern of the mode}
  cassis_tc_update_hk_parameter:
    doc: Overwrite a housekeeping parameter
    packet: telecommand
    match: {command_id: 0x0E, container_length: 21}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_prefix}
      - {name: parameter_id, type: u8, doc: Parameter to overwrite}
      - {use: cassis_prefix}
      - {name: parameter_value, type: u64, doc: Its new raw value}
  cassis_tc_modify_configuration_parameter:
    doc: Change a stored setting of the software
    packet: telecommand
    match: {command_id: 0xE5, container_length: 60}
    fields:
      - {use: cassis_command}
      - {use: cassis_unique_id}
      - {use: cassis_prefix}
      - {name: parameter_id, type: u16, doc: Which setting; the low byte numbers the pieces of a long one}
      - {use: cassis_prefix}
      - {name: parameter_value, type: bytes, size: 46, doc: Its new bytes}
