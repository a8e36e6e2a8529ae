# Reports of services 11 to 19, from volume A of the Packet Utilization Standard, sections 4.9 to 4.16.
# Assumed, as the text has lost the tables' repetition arrows: a count repeats all the fields after it.
# Named there but given no structure: TM(12,12), (14,4), (14,16), (15,6), (15,8), (15,13) and (15,203).
enumerations:
  checking_status: # Table 4.10-14
    0: in_limits_or_expected
    1: unchecked
    2: invalid
    3: unselected
    4: below_low_limit_or_unexpected
    5: above_high_limit

blocks:
  # Sections 1.5 and 1.6. Assumed, as their figures are lost: the data field header has the widths of PUS-A.
  telecommand_header:
    - {name: version_number, type: u3, doc: CCSDS version}
    - {name: type, type: u1, doc: Packet type; 1 is a telecommand}
    - {name: data_field_header_flag, type: flag, doc: Has a data field header}
    - {name: prid, type: u7, names: process, doc: Destination process}
    - {name: pcat, type: u4, doc: Packet category}
    - {name: sequence_flag, type: u2, doc: Grouping; 3 is stand-alone}
    - {name: sequence_count, type: u14, doc: Telecommand counter}
    - {name: packet_length, type: u16, unit: byte, doc: Size of the whole telecommand less 7}
    - {name: ccsds_secondary_header_flag, type: flag, doc: The data field header is one that CCSDS defines}
    - {name: pus_version_number, type: u3, doc: PUS version}
    # Table 1.6-1 lists acceptance first. Assumed: it is the lowest bit, as in TM(145,4) and PUS-A.
    - {name: ack_completion, type: flag, doc: Asks for a completion report}
    - {name: ack_progress, type: flag, doc: Asks for progress reports; ignored on board}
    - {name: ack_start, type: flag, doc: Asks for a start report; ignored on board}
    - {name: ack_acceptance, type: flag, doc: Asks for an acceptance report}
    - {name: service_type, type: u8, doc: Service}
    - {name: service_subtype, type: u8, doc: Subtype}
    - {name: source_id, type: u8, doc: Sender; 0 is the ground}
  # Assumed: it has a data field header, which only commands for the pulse distribution unit lack.
  whole_telecommand:
    - {use: telecommand_header}
    - {name: data, type: bytes, size: packet_length - 3, doc: "Application data, then the 2-byte CRC"}
  schedule_entry_status:
    - {name: sub_schedule_id, type: u8, doc: Sub-schedule that holds the command}
    - {name: sub_schedule_status, type: flag8, doc: The sub-schedule is enabled}
    - {name: prid_status, type: flag8, doc: Release to the command's process is enabled}
  schedule_status:
    - {name: n1, type: u8, hidden: true}
    - name: sub_schedules
      doc: Status of each sub-schedule
      count: n1
      fields:
        - {name: sub_schedule_id, type: u8, doc: Sub-schedule; 0 is the whole schedule}
        - {name: status, type: flag8, doc: The sub-schedule is enabled}
        - {name: n2, type: u8, hidden: true}
        - name: processes
          doc: "Status of each process, given under sub-schedule 0 only"
          count: n2
          fields:
            - {use: listed_process}
            - {name: status, type: flag8, doc: Release to the process is enabled}
  listed_process:
    - {spare: 1}
    - {name: prid, type: u7, names: process, doc: Process}
  sid_forwarding:
    - {name: n1, type: u8, hidden: true}
    - name: processes
      doc: Rules by process
      count: n1
      fields:
        - {use: listed_process}
        - {name: n2, type: u8, hidden: true}
        - name: structures
          doc: Rules by report structure
          count: n2
          fields:
            - {name: sid, type: u8, doc: Structure; 0 is all of them}
            - {name: fstat, type: flag8, doc: Forwarding is enabled}
  event_action:
    - {use: listed_process}
    - {name: eid, type: u16, names: event, doc: Event that sets off the action}
    - {name: action_status, type: flag8, doc: The action is enabled}

layouts:
  detailed_schedule:
    doc: TM(11,10), time-tagged commands in full
    match: {service_type: 11, service_subtype: 10}
    fields:
      # The stated limit of 88 would suit entries of 23 bytes or more. The table, followed here, gives 21.
      - {name: n, type: u16, hidden: true}
      - name: commands
        doc: Scheduled commands
        count: n
        fields:
          - {use: schedule_entry_status}
          - {name: time_tag_gps_ns, type: cuc4.2, doc: Release time}
          - {name: tc, doc: The telecommand, fields: [{use: whole_telecommand}]}

  summary_schedule:
    doc: TM(11,13), headers of time-tagged commands
    match: {service_type: 11, service_subtype: 13}
    fields:
      - {name: n, type: u16, hidden: true}
      - name: commands
        doc: Scheduled commands
        count: n
        fields:
          - {use: schedule_entry_status}
          - {name: time_tag_gps_ns, type: cuc4.2, doc: Release time}
          - {name: tc, doc: The telecommand's headers, fields: [{use: telecommand_header}]}

  command_schedule_status:
    doc: TM(11,19), which parts of the time schedule are enabled
    match: {service_type: 11, service_subtype: 19}
    fields: [{use: schedule_status}]

  monitoring_list:
    doc: TM(12,9), definitions of the parameter checks
    match: {service_type: 12, service_subtype: 9}
    fields:
      - {name: monitoring, type: flag8, doc: Monitoring as a whole is enabled}
      - {name: maximum_reporting_delay, type: u8, doc: "Longest wait for a TM(12,12); 0 where there are none"}
      - {name: n, type: u8, hidden: true}
      - name: monitors
        doc: Checks
        count: n
        fields:
          - {name: monitoring_id, type: u8, doc: Entry in the monitoring table}
          - {name: parameter_id, type: u32, doc: Parameter checked}
          - {name: validity_parameter, type: u32, missing: 0, doc: Parameter that gates the check; null if none does}
          - {name: parameter_monitoring_interval, type: u16, unit: cycle, doc: Time between samples}
          - {name: rep, type: u8, unit: count, doc: Samples in a row needed to change status}
          - {name: monitoring_status, type: flag8, doc: The check is enabled}
          # Both sets of criteria always take their space; NOL and NOE say which has a meaning.
          # Assumed: EID 0 is "no event", as in TM(142,9).
          - {name: nol, type: u8, hidden: true}
          - name: limit_criteria
            doc: Limits; null if this is not a limit check
            when: {nol: 1..255}
            peek: true
            fields:
              - {name: low_limit, type: bytes, size: 8, doc: "Lower limit, right-aligned, in the parameter's type"}
              - {name: low_eid, type: u16, names: event, missing: 0, doc: Event raised below the lower limit}
              - {name: high_limit, type: bytes, size: 8, doc: "Upper limit, right-aligned, in the parameter's type"}
              - {name: high_eid, type: u16, names: event, missing: 0, doc: Event raised above the upper limit}
          - {spare: 160}
          - {name: noe, type: u8, hidden: true}
          - name: expected_value_criteria
            doc: Expected value; null if this is not such a check
            when: {noe: 1..255}
            peek: true
            fields:
              - {name: mask, type: u32, doc: Bits compared}
              - {name: expected_value, type: bytes, size: 4, doc: "Value, right-aligned, in the parameter's type"}
              - {name: eid, type: u16, names: event, missing: 0, doc: Event raised on a mismatch}
          - {spare: 80}

  out_of_limit_list:
    doc: TM(12,11), parameters that fail their checks
    match: {service_type: 12, service_subtype: 11}
    fields:
      - {name: n, type: u16, hidden: true}
      - name: violations
        doc: Failed checks
        count: n
        fields:
          - {name: monitoring_id, type: u8, doc: Entry in the monitoring table}
          - {name: parameter_id, type: u32, doc: Parameter checked}
          # The mask precedes the value in the structure table, followed here; the parameter table swaps them.
          - {name: mask, type: u32, doc: Bits compared}
          - {name: parameter_value, type: bytes, size: 8, doc: "Value at the transition, in the parameter's type"}
          - {name: limit_crossed, type: bytes, size: 8, doc: "Limit or expected value, in the parameter's type"}
          - {name: previous_checking_status, type: u8, names: checking_status, doc: Status before the transition}
          - {name: current_checking_status, type: u8, names: checking_status, doc: Status after the transition}
          # Section 4.8 gives satellite time 7 bytes, but there are 6. Assumed: the form of a time tag.
          - {name: transition_gps_ns, type: cuc4.2, doc: When the status changed}

  housekeeping_forwarding:
    doc: TM(14,8), which housekeeping reports are sent in real time
    match: {service_type: 14, service_subtype: 8}
    fields: [{use: sid_forwarding}]

  diagnostic_forwarding: # B.3.12.1.2 misnames it TM(14,9).
    doc: TM(14,12), which diagnostic reports are sent in real time
    match: {service_type: 14, service_subtype: 12}
    fields: [{use: sid_forwarding}]

  packet_forwarding:
    doc: TM(14,129), which kinds of report are sent in real time
    match: {service_type: 14, service_subtype: 129}
    fields:
      - {name: n1, type: u8, hidden: true}
      - name: processes
        doc: Rules by process
        count: n1
        fields:
          - {use: listed_process}
          - {name: fstat, type: flag8, doc: Forwarding is enabled for the process}
          - {name: n2, type: u8, hidden: true}
          - name: types
            doc: Rules by service
            count: n2
            fields:
              - {name: type, type: u8, doc: Service; 0 is all of them}
              - {name: fstat, type: flag8, doc: Forwarding is enabled for the service}
              - {name: n3, type: u8, hidden: true}
              - name: subtypes
                doc: Rules by subtype
                count: n3
                fields:
                  - {name: subtype, type: u8, doc: Subtype; 0 is all of them}
                  - {name: fstat, type: flag8, doc: Forwarding is enabled for the subtype}

  event_forwarding:
    doc: TM(14,131), which event reports are sent in real time
    match: {service_type: 14, service_subtype: 131}
    fields:
      - {name: n1, type: u8, hidden: true}
      - name: processes
        doc: Rules by process
        count: n1
        fields:
          - {use: listed_process}
          - {name: n2, type: u8, hidden: true}
          - name: events
            doc: Rules by event
            count: n2
            fields:
              # 0 is a wildcard, not an event, so it is null and not an unknown name.
              - {name: eid, type: u16, names: event, missing: 0, doc: Event; null for a rule on all events}
              - {name: fstat, type: flag8, doc: Forwarding is enabled}

  # Stores have no names here: the OBC and the MMFU give the same numbers different meanings (B.2.7).
  sid_storage_selection:
    doc: TM(15,143), the packet stores chosen for single report structures
    match: {service_type: 15, service_subtype: 143}
    fields:
      # Assumed: an "empty" report still has its count.
      - {name: n1, type: u8, hidden: true}
      - name: processes
        doc: Routes by process
        count: n1
        fields:
          - {use: listed_process}
          - {name: n2, type: u8, hidden: true}
          - name: structures
            doc: Routes by report structure
            count: n2
            fields:
              - {name: sid, type: u8, doc: Housekeeping or diagnostic structure}
              - {name: store_id, type: u8, doc: Packet store; 0 discards}

  storage_routing:
    doc: TM(15,146), the packet store of each kind of report
    match: {service_type: 15, service_subtype: 146}
    fields:
      - {name: n1, type: u8, hidden: true}
      - name: processes
        doc: Routes by process
        count: n1
        fields:
          - {use: listed_process}
          - {name: store_id, type: u8, doc: Packet store for the process; 0 discards}
          - {name: n2, type: u8, hidden: true}
          - name: types
            doc: Routes by service
            count: n2
            fields:
              - {name: type, type: u8, doc: Service}
              - {name: store_id, type: u8, doc: Packet store for the service; 0 discards}
              - {name: n3, type: u8, hidden: true}
              - name: subtypes
                doc: Routes by subtype
                count: n3
                fields:
                  - {name: subtype, type: u8, doc: Subtype}
                  - {name: store_id, type: u8, doc: Packet store for the subtype; 0 discards}

  packet_store_format:
    doc: TM(15,152), size and mode of the packet stores
    match: {service_type: 15, service_subtype: 152}
    fields:
      - {name: n, type: u8, hidden: true}
      - name: stores
        doc: Packet stores
        count: n
        fields:
          - {name: store_id, type: u8, doc: Packet store}
          # Not scaled: B.2.7 gives the size of a unit for the OBC but not for the MMFU.
          - {name: size, type: u32, unit: SAU, doc: "Capacity in smallest addressable units, of 4 bytes on the OBC"}
          - {name: mode, type: u8, names: {0: circular, 1: bounded}, doc: Whether a full store overwrites or stops}
          - {name: virtual_channel, type: u8, doc: Channel for playback}

  link_connection:
    doc: TM(17,2), the answer to a connection test
    match: {service_type: 17, service_subtype: 2}
    fields: []

  event_detection_list:
    doc: TM(19,7), headers of the commands that events set off
    match: {service_type: 19, service_subtype: 7}
    fields:
      - {name: n, type: u8, hidden: true}
      - name: actions
        doc: Events and their actions
        count: n
        fields:
          - {use: event_action}
          - {name: tc, doc: The telecommand's headers, fields: [{use: telecommand_header}]}

  event_detection_entry:
    doc: TM(19,131), the whole command that one event sets off
    match: {service_type: 19, service_subtype: 131}
    fields:
      - {use: event_action}
      - {name: tc, doc: The telecommand, fields: [{use: whole_telecommand}]}
