# Services 1, 2, 3, 6, 8 and 9, from chapter 4 of volume A. Service 5 is in events.yaml.
blocks:
  # A telecommand's packet ID and sequence control.
  quoted_tc_identity:
    - {name: tc_version, type: u3, doc: The command's packet version}
    - {name: tc_type, type: u1, doc: "The command's packet type, normally 1"}
    - {name: tc_data_field_header_flag, type: flag, doc: The command has a data field header}
    - {name: tc_apid, type: u11, peek: true, doc: The command's APID}
    - {name: tc_process_id, type: u7, names: process, doc: Process that the command addressed}
    - {name: tc_pcat, type: u4, doc: "The command's packet category, normally 12"}
    - {name: tc_sequence_flags, type: u2, doc: "The command's sequence flags, normally 3"}
    - {name: tc_sequence_count, type: u14, doc: The command's sequence count}
  # Table 1.6-1. Its figure is missing, so the widths are those of PUS-A.
  quoted_tc_data_field_header:
    - {name: tc_secondary_header_flag, type: flag, doc: "The header is one that CCSDS defines, normally false"}
    - {name: tc_pus_version, type: u3, doc: The command's PUS version}
    # The four flags stay together, as the table does not number their bits.
    - {name: tc_ack, type: u4, doc: Bits that ask for verification reports}
    - {name: tc_service_type, type: u8, doc: The command's service}
    - {name: tc_service_subtype, type: u8, doc: The command's subtype}
    - {name: tc_source_id, type: u8, doc: Who sent the command}
  # The tables of memories overlap (101, 102, 112), so the reporting process chooses one: the OBC's for DMS,
  # none for the MMFU, whose identifiers are not public, and, by assumption, the generic one for the rest.
  reported_memory_area:
    - {name: reporter, type: u7, at: 5, peek: true, hidden: true}
    - {name: memory_id, type: u16, peek: true, doc: Memory}
    - {name: obc_memory_id, type: u16, peek: true, names: obc_memory, when: {reporter: 0x0A},
       doc: "Memory, if of the on-board computer"}
    - {name: unit_memory_id, type: u16, peek: true, names: unit_memory, when: {reporter: [0..9, 11..31, 34..127]},
       doc: "Memory, if of a unit with the generic identifiers"}
    - {spare: 16}
    - {name: start_address, type: u32, unit: SAU, doc: "First address, in the memory's smallest addressable units"}
    - {name: length, type: u32, unit: SAU, doc: "Size of the area, in the memory's smallest addressable units"}

layouts:
  tc_acceptance_success:
    doc: TM(1,1), a telecommand was accepted
    match: {service_type: 1, service_subtype: 1}
    fields: [{use: quoted_tc_identity}]
  tc_acceptance_failure:
    doc: TM(1,2), a telecommand was refused
    match: {service_type: 1, service_subtype: 2}
    fields: [{use: fault_report}]
  tc_execution_success:
    doc: TM(1,7), a telecommand was carried out
    match: {service_type: 1, service_subtype: 7}
    fields: [{use: quoted_tc_identity}]
  tc_execution_failure:
    doc: TM(1,8), a telecommand failed in execution
    match: {service_type: 1, service_subtype: 8}
    fields: [{use: fault_report}]

  mil_1553_response:
    doc: TM(2,129), the response to a low-level MIL-1553 command
    match: {service_type: 2, service_subtype: 129}
    fields:
      - {name: bus, type: u8, names: {0: platform, 1: payload}, doc: Bus addressed}
      # The command word, divided as in table 4.2-6.
      - {name: rt_address, type: u5, doc: Remote terminal addressed}
      - {name: receive_bit, type: flag, doc: "True if the terminal was to transmit, false if to receive"}
      - {name: sa_mode_field, type: u5, doc: Subaddress; 0 and 31 mark a mode command}
      - {name: data_word_count, type: u5, doc: "Words to transfer, with 0 for 32, or the mode code"}
      - {name: bus_coupler, type: u8, names: {1: A, 2: B}, doc: Coupler used}
      - {name: bc_status_word, type: u16, doc: Bus controller's status}
      - {name: rt_status_word, type: u16, doc: Remote terminal's status}
      - {name: n, type: u8, doc: Data words received}
      - {name: data_words, type: u16, count: n, doc: The message's data}
  direct_io_response:
    doc: TM(2,133), the response to a direct I/O command
    match: {service_type: 2, service_subtype: 133}
    fields:
      - {name: iot_def, type: u32, doc: Transaction definition}
      - {name: request_id, type: u32, doc: Counter that identifies the request}
      - {name: status, type: u32, names: {0x00: IO_SUCCESSFUL, 0x06: IO_TIMEOUT, 0x1B: IO_IO_ERROR}, doc: Outcome}
      - {name: io_stat, type: u32, doc: Detailed error code} # Volume A refers to B for the codes, but B has none.
      - {name: opar, type: u32, count: 3, doc: "Output parameters, which depend on the hardware"}
      - {name: dsize, type: u32, unit: byte, doc: Size of the data}
      - {name: data, type: bytes, size: dsize, doc: Output data}

  hk_definition:
    doc: TM(3,10), the definition of a housekeeping report
    match: {service_type: 3, service_subtype: 10}
    fields:
      - {name: sid, type: u8, doc: Structure identifier}
      - {name: collection_interval, type: u16, unit: cycle, doc: "Period, in the application's cycles"}
      - {name: npar, type: u8, doc: Parameters in the report}
      - {name: parameter_ids, type: u32, count: npar, doc: "The parameters, in order"}
  diagnostic_definition:
    doc: TM(3,12), the definition of a diagnostic report
    match: {service_type: 3, service_subtype: 12}
    fields:
      - {name: sid, type: u8, doc: Structure identifier}
      - {name: collection_interval, type: u16, unit: cycle, doc: "Period, in the application's cycles"}
      - {name: npar1, type: u8, doc: Parameters sampled once in a period}
      - {name: parameter_ids, type: u32, count: npar1, doc: The parameters sampled once}
      - {name: nfa, type: u8, doc: Fixed-length arrays}
      # Table 4.3-16 has lost its repeat marks. They are taken from TC(3,2), table 4.3-4.
      - name: arrays
        doc: Parameters sampled several times in a period
        count: nfa
        fields:
          - {name: nrep, type: u8, doc: Samples of each parameter in a period}
          - {name: npar2, type: u8, doc: Parameters in the array}
          - {name: parameter_ids, type: u32, count: npar2, doc: "The parameters, in order"}
  # These two take any SID that has no layout of its own.
  hk_report:
    doc: TM(3,25), housekeeping whose structure is not known
    match: {service_type: 3, service_subtype: 25}
    fields:
      - {name: sid, type: u8, doc: Structure identifier}
      - {name: parameters, type: bytes, size: rest, doc: "The values, undecoded"}
  diagnostic_report:
    doc: TM(3,26), diagnostics whose structure is not known
    match: {service_type: 3, service_subtype: 26}
    fields:
      - {name: sid, type: u8, doc: Structure identifier}
      - {name: parameters, type: bytes, size: rest, doc: "The values, undecoded"}
  hk_definition_summary:
    doc: TM(3,129), a summary of the housekeeping and diagnostic definitions
    match: {service_type: 3, service_subtype: 129}
    fields:
      - {name: npar, type: u8, doc: Definitions listed}
      - name: definitions
        doc: The definitions
        count: npar
        fields:
          - {name: sid, type: u8, doc: Structure identifier}
          - {name: status, type: flag8, doc: The report is enabled}
          - {name: collection_interval, type: u16, unit: cycle, doc: "Period, in the application's cycles"}

  memory_dump:
    doc: TM(6,6), a memory dump
    match: {service_type: 6, service_subtype: 6}
    fields:
      - {use: reported_memory_area}
      # The size of an addressable unit depends on the memory, so length is not checked against the data.
      - {name: data, type: bytes, size: rest, doc: The memory's contents}
  memory_check:
    doc: TM(6,10), the checksum of an area of memory
    match: {service_type: 6, service_subtype: 10}
    fields:
      - {use: reported_memory_area}
      - {name: checksum, type: u16, doc: CRC-16 of the area}

  function_table:
    doc: TM(8,128), a table that a function was asked to send
    match: {service_type: 8, service_subtype: 128}
    fields:
      - {name: table_id, type: u8, doc: Table} # Volume A refers to B for the tables, but B has none.
      - {name: table_data, type: bytes, size: rest, doc: "The table, undecoded"}
  function_status:
    doc: TM(8,145), which functions are enabled
    match: {service_type: 8, service_subtype: 145}
    fields:
      - {name: n, type: u8, doc: Functions listed}
      # Table 4.7-6 has no repeat mark. Assumed: all that follows N repeats.
      - name: functions
        doc: The functions
        count: n
        fields:
          - {name: function_id, type: u8, doc: Function}
          - {spare: 7}
          - {name: execution_status, type: flag, doc: The function may run}
          - {spare: 7}
          - {name: autoreset_status, type: flag, doc: The permission to run is reset automatically}

  time_report:
    doc: TM(9,2), the time and orbit position report
    packet: time_report
    fields:
      - {name: generation_rate, type: u8, at: 48, peek: true, doc: A report comes every 2 to this power frames}
      - {name: orbit_number, type: u32, doc: "Orbit number, which steps at the ascending node"}
      - {name: orbit_angle, type: u16, scale: 1e-4, unit: rad, doc: Angle from the ascending node}
      - {name: ops_status, type: u8, peek: true, doc: "Orbit position status: 4 GPS valid, 2 source is GPS, 1 position valid"}
      - {spare: 5}
      - {name: gps_pvt_valid, type: flag, doc: The GPS solution is valid}
      - {name: position_from_gps, type: flag, doc: "The orbit position is from GPS, not from the propagator"}
      - {name: position_valid, type: flag, doc: The orbit position is valid}
      # Bits 3 to 7 of the time quality.
      - {name: time_is_obt, type: flag, at: 123, peek: true, doc: "The clock counts on-board time, not time since boot"}
      - {name: sync_external, type: flag, at: 124, peek: true, doc: The clock follows an external source}
      - {name: sync_by_pulse, type: flag, at: 125, peek: true, doc: "The clock follows the 1 Hz pulse, not the bus frame"}
      - {name: in_sync, type: flag, at: 126, peek: true, doc: The clock is synchronised}
      - {name: sync_enabled, type: flag, at: 127, peek: true, doc: Synchronisation is enabled}
