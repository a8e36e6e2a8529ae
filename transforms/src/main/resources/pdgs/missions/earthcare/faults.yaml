# The parameters of TM(1,2) and TM(1,8), from table B.2-19. Faults with the same parameters share a column.
# Assumed: a report has only the 32-bit words listed for its fault, and lengths of packets are in bytes.
# length_field is 19 plus the bytes of parameters. With any other length, only the whole bytes are kept.
blocks:
  # Not a time field, as a filler parts the seconds from the fraction.
  fault_time_tag:
    - {name: coarse, type: u32, unit: s, doc: Whole seconds of on-board time}
    - {spare: 16}
    - {name: fine, type: u16, scale: 2^-16, unit: s, doc: Fraction of a second}
  fault_orbit_tag:
    - {name: orbit_number, type: u32, doc: Orbit number}
    - {spare: 16}
    - {name: orbit_angle, type: u16, scale: 1e-4, unit: rad, doc: Angle from the ascending node}

  fault_report:
    - {use: quoted_tc_identity}
    - {name: fault_id, type: u16, names: fault, doc: Why the command failed}
    - {name: length_field, type: u16, at: 32, peek: true, hidden: true}
    - {name: npar, type: u32, peek: true, doc: Parameter count received,
       when: {fault_id: [0x106, 0x606], length_field: 23}}
    - {name: invalid_data_index, type: u32, peek: true, doc: Place of the invalid data,
       when: {fault_id: 0x1FF, length_field: 23}}
    - {name: sid, type: u32, peek: true, doc: Structure identifier received,
       when: {fault_id: [0x300, 0x309, 0x30A], length_field: 23}}
    - {name: collection_interval, type: u32, peek: true, unit: cycle, doc: Interval received,
       when: {fault_id: 0x301, length_field: 23}}
    - {name: parameter_id, type: u32, peek: true, doc: Parameter at fault,
       when: {fault_id: [0x304, 0xC03, 0x8002, 0x8003, 0x8006, 0x8E03], length_field: 23}}
    - {name: event_id, type: u32, peek: true, names: event, doc: Event received,
       when: {fault_id: 0x30B, length_field: 23}}
    - {name: defined_sids, type: u32, peek: true, doc: Reports already defined,
       when: {fault_id: [0x30E, 0x30F], length_field: 23}}
    - {name: nfa, type: u32, peek: true, doc: Array count received,
       when: {fault_id: 0x311, length_field: 23}}
    - {name: neid, type: u32, peek: true, doc: Event count received,
       when: {fault_id: 0x500, length_field: 23}}
    - {name: memory_id, type: u32, peek: true, doc: Memory received,
       when: {fault_id: 0x600, length_field: 23}}
    - {name: memory_address, type: u32, peek: true, doc: Address received,
       when: {fault_id: [0x601, 0x8005], length_field: 23}}
    - {name: memory_length, type: u32, peek: true, doc: Memory length received,
       when: {fault_id: 0x602, length_field: 23}}
    - {name: memory_access_cause, type: u32, peek: true, doc: Why the access failed,
       when: {fault_id: 0x604, length_field: 23}}
    - {name: function_id, type: u32, peek: true, doc: Function at fault,
       when: {fault_id: [0x800, 0x808], length_field: 23}}
    - {name: n_functions, type: u32, peek: true, doc: Function count received,
       when: {fault_id: 0x801, length_field: 23}}
    - {name: range_type, type: u32, peek: true, doc: Range type received,
       when: {fault_id: 0xB0C, length_field: 23}}
    - {name: process_id, type: u32, peek: true, names: process, doc: Process at fault,
       when: {fault_id: [0xE01, 0xF04, 0x1301, 0x8E0B], length_field: 23}}
    - {name: n_rules, type: u32, peek: true, doc: Rules already defined,
       when: {fault_id: [0xE09, 0xF0C], length_field: 23}}
    - {name: store_id, type: u32, peek: true, doc: Packet store received,
       when: {fault_id: 0xF02, length_field: 23}}
    - {name: obcs_id, type: u32, peek: true, doc: On-board command sequence at fault,
       when: {fault_id: [0x1200, 0x1202, 0x1203, 0x120B, 0x120C], length_field: 23}}
    - {name: fmon_id, type: u32, peek: true, doc: Functional monitor at fault,
       when: {fault_id: [0x8E01, 0x8E09, 0x8E0A, 0x8E0C, 0x8E0D], length_field: 23}}
    - {name: fmon_type, type: u32, peek: true, doc: Combination type received,
       when: {fault_id: 0x8E05, length_field: 23}}
    - {name: n_pmons, type: u32, peek: true, doc: Parameter monitor count received,
       when: {fault_id: 0x8E06, length_field: 23}}
    - {name: pmon_id, type: u32, peek: true, doc: Parameter monitor at fault,
       when: {fault_id: 0x8E07, length_field: 23}}
    - {name: expected_check_state, type: u32, peek: true, doc: Check state received,
       when: {fault_id: 0x8E08, length_field: 23}}
    # The table leaves parameter 1 of the next three blank. Assumed: the word is sent, and unused.
    - {name: invalid_length, peek: true, doc: Packet length out of range,
       when: {fault_id: 0x107, length_field: 27}, fields: [
        {spare: 32},
        {name: received_length, type: u32, unit: byte, doc: Length received}]}
    - {name: length_discrepancy, peek: true, doc: Packet length wrong for the command,
       when: {fault_id: 0x108, length_field: 31}, fields: [
        {spare: 32},
        {name: received_length, type: u32, unit: byte, doc: Length received},
        {name: expected_length, type: u32, unit: byte, doc: Length expected}]}
    - {name: data_field_header, peek: true, doc: The header that was refused,
       when: {fault_id: [0x10A, 0x10B, 0x10C, 0x10D], length_field: 27}, fields: [
        {spare: 32},
        {use: quoted_tc_data_field_header}]}
    - {name: checksum, peek: true, doc: Checksums that differ,
       when: {fault_id: 0x10F, length_field: 27}, fields: [
        {name: received, type: u32, doc: Checksum in the packet},
        {name: calculated, type: u32, doc: Checksum worked out on board}]}
    - {name: mtu, peek: true, doc: Report too large to send,
       when: {fault_id: 0x111, length_field: 27}, fields: [
        {name: mtu_size, type: u32, unit: byte, doc: Largest transfer unit},
        {name: structure_size, type: u32, unit: byte, doc: Size requested}]}
    # Assumed: 0x115 packs its type and subtype as 0xB0D does.
    - {name: refused_tc, peek: true, doc: Command that could not be stored,
       when: {fault_id: [0x115, 0xB0D], length_field: 23}, fields: [
        {spare: 16},
        {name: service_type, type: u8, doc: Service},
        {name: service_subtype, type: u8, doc: Subtype}]}
    - {name: npar_length, peek: true, doc: Parameter count at odds with the length,
       when: {fault_id: 0x303, length_field: 31}, fields: [
        {name: npar, type: u32, doc: Parameter count received},
        {name: expected_length, type: u32, unit: byte, doc: Length expected},
        {name: received_length, type: u32, unit: byte, doc: Length received}]}
    - {name: n1_n2_length, peek: true, doc: Counts at odds with the length,
       when: {fault_id: 0x305, length_field: 35}, fields: [
        {name: n1, type: u32, doc: First count received},
        {name: n2, type: u32, doc: Second count received},
        {name: expected_length, type: u32, unit: byte, doc: Length expected},
        {name: received_length, type: u32, unit: byte, doc: Length received}]}
    - {name: nrep_interval, peek: true, doc: Samples that do not divide the interval,
       when: {fault_id: 0x308, length_field: 27}, fields: [
        {name: collection_interval, type: u32, unit: cycle, doc: Interval received},
        {name: nrep, type: u32, doc: Samples in an interval}]}
    - {name: process_event, peek: true, doc: Process and event at fault,
       when: {fault_id: [0x30C, 0x1304, 0x1305, 0x1306, 0x1309, 0x8E04], length_field: 27}, fields: [
        {name: process_id, type: u32, names: process, doc: Process},
        {name: event_id, type: u32, names: event, doc: Event}]}
    - {name: oversized_report, peek: true, doc: Report that would be too long,
       when: {fault_id: 0x30D, length_field: 27}, fields: [
        {spare: 16},
        {name: service_type, type: u8, doc: Service},
        {name: service_subtype, type: u8, doc: Subtype},
        {name: sid, type: u32, doc: Structure identifier}]}
    - {name: total_npar, peek: true, doc: Too many parameters,
       when: {fault_id: 0x310, length_field: 27}, fields: [
        {name: computed, type: u32, doc: Parameters needed},
        {name: maximum, type: u32, doc: Parameters allowed}]}
    - {name: entry_count, peek: true, doc: Count at odds with the entries,
       when: {fault_id: [0x501, 0x802, 0xC01, 0xF01, 0x1308], length_field: 27}, fields: [
        {name: declared, type: u32, doc: Count in the command},
        {name: found, type: u32, doc: Entries in the command}]}
    - {name: invalid_entry, peek: true, doc: Entry with a bad value,
       when: {fault_id: [0x502, 0xC02, 0xC07, 0xC08, 0xC09, 0xC0C, 0xC0D, 0xC10, 0xC14], length_field: 27}, fields: [
        {name: index, type: u32, doc: "Place of the entry at fault, from 1"},
        {name: value, type: u32, doc: Value received}]}
    - {name: memory_data_length, peek: true, doc: Length at odds with the data,
       when: {fault_id: 0x603, length_field: 27}, fields: [
        {name: length, type: u32, doc: Memory length received},
        {name: amount, type: u32, doc: Amount of data received}]}
    - {name: failed_function, peek: true, doc: Function that failed,
       when: {fault_id: 0x807, length_field: 27}, fields: [
        {name: function_id, type: u32, doc: Function},
        {name: status, type: u32, doc: Status that it returned}]}
    - {name: ssc_overflow, peek: true, doc: Sequence counts out of range,
       when: {fault_id: 0xB04, length_field: 27}, fields: [
        {name: start_ssc, type: u32, doc: First sequence count},
        {name: n_sscs, type: u32, doc: Number of sequence counts}]}
    - {name: time_tag_range, peek: true, doc: Time tags out of order,
       when: {fault_id: 0xB05, length_field: 35}, fields: [
        {name: tag_1, doc: Start of the range, fields: [{use: fault_time_tag}]},
        {name: tag_2, doc: End of the range, fields: [{use: fault_time_tag}]}]}
    - {name: tc_insertion, peek: true, doc: Enclosed commands at odds with the length,
       when: {fault_id: 0xB06, length_field: 27}, fields: [
        {name: n_tcs, type: u32, doc: Commands enclosed},
        {name: index, type: u32, doc: Place of the command that failed}]}
    - {name: expired_time_tag, peek: true, doc: Time tag already past,
       when: {fault_id: 0xB07, length_field: 27}, fields: [
        {use: fault_time_tag}]}
    - {name: schedule_overflow, peek: true, doc: Schedule full,
       when: {fault_id: 0xB08, length_field: 31}, fields: [
        {name: stored_tcs, type: u32, doc: Commands in the schedule},
        {name: total_blocks, type: u32, doc: Blocks in the schedule},
        {name: needed_blocks, type: u32, doc: Blocks needed}]}
    - {name: invalid_subset, peek: true, doc: Inconsistent selection,
       when: {fault_id: 0xB0E, length_field: 27}, fields: [
        {name: n1, type: u32, doc: Sub-schedules selected},
        {name: n2, type: u32, doc: Processes selected}]}
    - {name: invalid_check_type, peek: true, doc: Bad numbers of checks,
       when: {fault_id: 0xC0F, length_field: 27}, fields: [
        {name: index, type: u32, doc: "Place of the entry at fault, from 1"},
        {name: nol, type: u16, doc: Limit checks},
        {name: noe, type: u16, doc: Expected-value checks}]}
    - {name: monitoring_overflow, peek: true, doc: Monitoring list full,
       when: {fault_id: 0xC12, length_field: 27}, fields: [
        {name: index, type: u32, doc: "Place of the entry at fault, from 1"},
        {name: n_monitoring_ids, type: u32, doc: Monitors defined}]}
    - {name: monitoring_entry, peek: true, doc: Monitor that cannot be changed,
       when: {fault_id: [0xC13, 0xC15, 0xC16], length_field: 27}, fields: [
        {name: index, type: u32, doc: "Place of the entry at fault, from 1"},
        {name: monitoring_id, type: u32, doc: Monitor}]}
    - {name: invalid_type, peek: true, doc: Rule with a bad service,
       when: {fault_id: [0xE0A, 0xF0D], length_field: 27}, fields: [
        {name: process_id, type: u32, names: process, doc: Process},
        {name: service_type, type: u32, doc: Service}]}
    - {name: invalid_subtype, peek: true, doc: Rule with a bad subtype,
       when: {fault_id: [0xE0B, 0xF0E], length_field: 31}, fields: [
        {name: process_id, type: u32, names: process, doc: Process},
        {name: service_type, type: u32, doc: Service},
        {name: service_subtype, type: u32, doc: Subtype}]}
    - {name: invalid_report, peek: true, doc: Rule with a bad identifier,
       when: {fault_id: [0xE0C, 0xF0F], length_field: 27}, fields: [
        {name: process_id, type: u32, names: process, doc: Process},
        {name: report_id, type: u32, doc: Event or structure identifier}]}
    - {name: obcs_step, peek: true, doc: Step at fault,
       when: {fault_id: [0x1204, 0x1206, 0x1207], length_field: 27}, fields: [
        {name: obcs_id, type: u32, doc: On-board command sequence},
        {name: step_id, type: u32, doc: Step of the sequence}]}
    - {name: too_many_obcs, peek: true, doc: Too many sequences running,
       when: {fault_id: 0x1205, length_field: 27}, fields: [
        {name: obcs_id, type: u32, doc: On-board command sequence},
        {name: n_active, type: u32, doc: Sequences running}]}
    - {name: obcs_test, peek: true, doc: Step with a bad test,
       when: {fault_id: 0x1208, length_field: 27}, fields: [
        {name: obcs_id, type: u32, doc: On-board command sequence},
        {name: test_type, type: u32, doc: Test type received}]}
    - {name: obcs_parameter, peek: true, doc: Step with an unknown parameter,
       when: {fault_id: 0x1209, length_field: 27}, fields: [
        {name: obcs_id, type: u32, doc: On-board command sequence},
        {name: parameter_id, type: u32, doc: Parameter}]}
    - {name: obcs_event, peek: true, doc: Step with an unknown event,
       when: {fault_id: 0x120A, length_field: 27}, fields: [
        {name: obcs_id, type: u32, doc: On-board command sequence},
        {name: event_id, type: u32, names: event, doc: Event}]}
    - {name: obcs_conflict, peek: true, doc: Sequence blocked by another,
       when: {fault_id: [0x120D, 0x120E], length_field: 27}, fields: [
        {name: obcs_id, type: u32, doc: On-board command sequence},
        {name: active_obcs_id, type: u32, doc: Sequence that blocks it}]}
    - {name: obcs_destination, peek: true, doc: Step addressed to another process,
       when: {fault_id: 0x120F, length_field: 31}, fields: [
        {name: obcs_id, type: u32, doc: On-board command sequence},
        {name: step_id, type: u32, doc: Step of the sequence},
        {name: tc_source_id, type: u32, doc: Source of the command}]}
    - {name: parameter_length, peek: true, doc: Parameter count at odds with the data,
       when: {fault_id: 0x8001, length_field: 27}, fields: [
        {name: npar, type: u32, doc: Parameter count received},
        {name: expected_length, type: u32, unit: byte, doc: Length expected}]}
    - {name: parameter_value, peek: true, doc: Value out of range,
       when: {fault_id: 0x8004, length_field: 27}, fields: [
        {name: parameter_id, type: u32, doc: Parameter},
        {name: value, type: bytes, size: 4, doc: "Value, in the parameter's own type"}]}
    - {name: orbit_tag_range, peek: true, doc: Position tags out of order,
       when: {fault_id: 0x9705, length_field: 35}, fields: [
        {name: tag_1, doc: Start of the range, fields: [{use: fault_orbit_tag}]},
        {name: tag_2, doc: End of the range, fields: [{use: fault_orbit_tag}]}]}
    - {name: expired_orbit_tag, peek: true, doc: Position tag already past,
       when: {fault_id: 0x9707, length_field: 27}, fields: [
        {use: fault_orbit_tag}]}
    - {name: parameters, type: bytes, size: rest, doc: "The fault's parameters, whole"}
