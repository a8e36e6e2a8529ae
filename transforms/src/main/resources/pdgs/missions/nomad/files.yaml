# The file system and the log of SINBAD, NOMAD's computer.
enumerations:
  # Table 27.
  file_operation:
    10: append_to_file
    11: update_file
    12: update_column_file
    13: copy_entire_file
    14: copy_partial_file
    15: fill_file_with_memory_area
    16: delete_last_file
    20: create_empty_file
    22: erase_file_content
    30: reset_file_system
    31: decompress_file
    40: download_compressed_file
    41: print_file_status
    42: print_full_status
    43: print_file_system_status
  # Table 23. The copies in table 27 have slipped against their codes.
  file_result:
    0: operation_ok
    -40: file_corrupted
    -41: file_checksum_error
    -42: offset_out_of_range
    -43: file_name_already_exists
    -44: cannot_add_more_files
    -45: no_room_in_file_system
    -46: cannot_delete_a_default_file
    -47: error_in_file_compression
    -48: error_in_file_decompression
    -49: error_getting_data_from_eeprom
    -50: file_system_corruption

layouts:
  nomad_file_report:
    doc: TM(36), the outcome of a file operation
    packet: untimed_1553
    match: {apid: 36}
    # Assumed: the count comes first, the rest follow table 27, and the size takes the 3 bytes that are left of 18.
    fields:
      - {name: operation_sequence_count, type: u32, doc: Counts the operations}
      - {name: operation_code, type: u8, names: file_operation, doc: Operation}
      - {name: result_code, type: i8, names: file_result, doc: Outcome}
      - {name: file_id, type: u8, doc: "File concerned, or for some outcomes a number of files"}
      - {name: byte_size, type: u24, doc: "Size of the file, or for some operations a number of files"}
      - {name: checksum, type: u16, doc: Checksum of the file or of the file system}

  nomad_file_header:
    doc: TM(37) type 1, which opens a download
    packet: untimed
    match: {apid: 37, chunk_number: 0}
    fields:
      - {name: file_id, type: u8, doc: File being sent}
      - {name: chunk_number, type: u16, doc: Always 0}
      - {name: start_address_temp_file, type: u32, doc: Address of the temporary copy}
      - {name: used_bytes_temp_file, type: u32, unit: byte, doc: Size of the temporary copy}
      - {name: max_bytes_temp_file, type: u32, unit: byte, doc: Room for the temporary copy}
      - {name: name_compressed_file, type: text, size: 32, doc: Name of the file}
      - {name: checksum_temp_file, type: u16, doc: "Checksum of the copy, by an unknown method"}

  nomad_file_chunk:
    doc: TM(37) type 2, a part of a download
    packet: untimed
    match: {apid: 37, chunk_number: 1..65535}
    fields:
      - {name: file_id, type: u8, doc: File being sent}
      - {name: chunk_number, type: u16, doc: "Place in the download, from 1"}
      - {name: file_data, type: bytes, size: rest, doc: "Up to 1,015 bytes of the file"}

  nomad_system_log:
    doc: TM(60), the system log
    packet: untimed
    match: {apid: 60}
    fields:
      # Assumed: the log is text. Its bytes are kept too, in case it is not.
      - {name: log_list, type: text, size: rest, peek: true, doc: "The log, up to any zero byte"}
      - {name: log_bytes, type: bytes, size: rest, doc: The log as sent}
