# Service 5, from section 4.5 of volume A, with the parameters of table B.2-21.
blocks:
  event_tc_headers:
    - {use: quoted_tc_identity}
    - {name: tc_packet_length, type: u16, unit: byte, doc: "The command's length field, 7 less than its size"}
    - {use: quoted_tc_data_field_header}

layouts:
  # Assumed: parameters are packed at the widths in their cells, though the column headings all say 32 bits,
  # and these events mean the same from every process.
  # length_field is 15 plus the bytes of parameters. With any other length, only the whole bytes are kept.
  # The snapshots that TC(3,139) asks for may have any identifier, so they too stay as bytes.
  event:
    doc: TM(5,1) to TM(5,4), event reports
    match: {service_type: 5, service_subtype: 1..4}
    fields:
      - {name: event_id, type: u16, names: event, doc: Event identifier}
      - {name: severity, type: u8, at: 64, peek: true, names: {1: normal, 2: low, 3: medium, 4: high},
         doc: "Severity, which is the report's subtype"}
      - {name: length_field, type: u16, at: 32, peek: true, hidden: true}
      - name: discarded_mtl_tc
        doc: Time-tagged command that was overdue or disabled
        when: {event_id: [0xA701, 0x2709], length_field: 32}
        peek: true
        fields:
          - {name: sub_schedule_id, type: u8, doc: Sub-schedule}
          - {name: execution_gps_ns, type: cuc4.2, doc: When the command was due} # As the tag of TC(11,4).
          - {use: event_tc_headers}
      - name: discarded_ops_tc
        doc: Position-tagged command that was overdue or disabled
        when: {event_id: [0xA70A, 0x270B], length_field: 32}
        peek: true
        fields:
          - {name: sub_schedule_id, type: u8, doc: Sub-schedule}
          # As the tag of TC(151,4).
          - {name: orbit_number, type: u32, doc: Orbit in which the command was due}
          - {name: orbit_angle, type: u16, scale: 1e-4, unit: rad, doc: Angle at which the command was due}
          - {use: event_tc_headers}
      - name: cyclic_overrun
        doc: Tasks that overran their cycle
        when: {event_id: 0xE702, length_field: 27}
        peek: true
        fields:
          - {name: task_id, type: u32, doc: First task to overrun}
          - {name: task_name, type: text, size: 4, doc: That task's name} # Assumed: four characters.
          - {name: n_tasks, type: u32, doc: Tasks that overran}
      - name: in_limits
        doc: Monitored parameter that is back within its limits
        when: {event_id: 0x6704, length_field: 35}
        peek: true
        fields:
          - {name: monitoring_id, type: u32, doc: Monitor}
          - {name: parameter_id, type: u32, doc: Parameter}
          - {name: parameter_value, type: bytes, size: 8, doc: "Value, in the parameter's own type"}
          - {name: check_status, type: u32, doc: State of the check,
             names: {0: expected_or_within_limits, 1: unchecked, 2: invalid, 4: unexpected_or_below_limit, 5: above_limit}}
      - name: triggered_action
        doc: Command that an event set off
        when: {event_id: 0xA706, length_field: 29}
        peek: true
        fields:
          - {name: event_action_id, type: u16, doc: Event action}
          - {name: process_id, type: u16, names: process, doc: The action's process}
          - {use: event_tc_headers}
      - name: failed_obcs
        doc: On-board command sequence that failed and stopped
        when: {event_id: 0xA707, length_field: 27}
        peek: true
        fields:
          - {name: obcs_id, type: u32, doc: Sequence}
          - {name: step_number, type: u32, doc: Step that it had reached}
          - {name: directive_id, type: u32, doc: Directive that failed}
      - {name: stopped_obcs_ids, type: u8, count: 20, peek: true, when: {event_id: 0x6708, length_field: 35},
         doc: "On-board command sequences that were stopped, in all 20 places"}
      - {name: parameters, type: bytes, size: rest, doc: "The event's parameters, whole"}

  event_occurrences:
    doc: TM(5,130), counts of severe events that the system log may have overwritten
    match: {service_type: 5, service_subtype: 130}
    fields:
      - {name: sgm_id, type: u8, names: {1: SGM_A, 2: SGM_B}, doc: Safeguard memory that holds the log}
      - {name: neid, type: u16, doc: Events listed}
      - name: events
        doc: The events
        count: neid
        fields:
          - {spare: 1}
          - {name: process_id, type: u7, names: process, doc: Process that raised the event}
          - {name: event_id, type: u16, names: event, doc: Event identifier}
          - {name: occurrence, type: u16, doc: Times raised since the log began to wrap}
  disabled_events:
    doc: TM(5,134), the events whose reports are disabled
    match: {service_type: 5, service_subtype: 134}
    fields:
      - {name: neid, type: u16, doc: Events listed}
      - name: events
        doc: The events
        count: neid
        fields:
          - {name: event_id, type: u16, names: event, doc: Event identifier}
