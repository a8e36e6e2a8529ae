# Reports of services 140 to 151, from volume A of the Packet Utilization Standard, sections 4.17 to 4.22.
# Assumed, as the text has lost the tables' repetition arrows: a count repeats all the fields after it.
# The blocks for telecommands, processes and schedules are in services-11-19.yaml.
blocks:
  fmon_state:
    - {name: fmon_id, type: u32, doc: Entry in the functional monitoring table}
    - {name: fmon_protection, type: flag8, doc: The entry is protected}
    - name: fmon_status
      type: u8
      names: {0: disabled_unchecked, 2: enabled_running, 6: enabled_failed, 10: enabled_invalid}
      doc: State of the entry
  # Bits 6 and 7 of the status byte are its lowest, as bit 0 is the most significant.
  procedure_state:
    - {name: procedure_id, type: u8, doc: Procedure}
    - {spare: 6}
    - {name: locked, type: flag, doc: The procedure is locked}
    - {name: active, type: flag, doc: The procedure is running}
  # The document gives no calibration for the temperatures.
  thermal_loop:
    - {name: tct_line_index, type: u8, doc: Control loop}
    - {name: tct_line_control, type: flag8, doc: The loop is enabled}
    - {name: t_min, type: u16, unit: count, doc: Temperature at which the heater goes on}
    - {name: t_max, type: u16, unit: count, doc: Temperature at which the heater goes off}
    - {name: interval, type: u16, unit: cycle, doc: Time between runs of the loop}
  # The orbit position of section 4.8, as in TM(9,2).
  ops_tag:
    - {name: orbit_number, type: u32, doc: Orbit of release}
    - {name: orbit_angle, type: u16, scale: 1e-4, unit: rad, doc: Angle of release from the ascending node}

layouts:
  parameter_report:
    doc: TM(140,3), values of on-board parameters
    match: {service_type: 140, service_subtype: 3}
    fields:
      - {name: npar, type: u8, unit: count, doc: Parameters reported}
      # A value's size comes from the parameter database, which is not public, so the pairs cannot be split.
      - {name: parameters, type: bytes, size: rest, doc: "For each parameter, a 4-byte identifier and then its value"}

  functional_monitoring_list:
    doc: TM(142,9), definitions of the functional monitors
    match: {service_type: 142, service_subtype: 9}
    fields:
      - {name: functional_monitoring_status, type: flag8, doc: Functional monitoring as a whole is enabled}
      - {name: n, type: u8, hidden: true}
      - name: fmons
        doc: Functional monitors
        count: n
        fields:
          - {use: fmon_state}
          - {name: validity_parameter, type: u32, missing: 0, doc: Parameter that gates the entry; null if none does}
          - {name: eid, type: u16, names: event, missing: 0, doc: Event raised on a violation; null if none is}
          - {name: timeout, type: u16, unit: cycle, doc: Wait before the entry is enabled again}
          - {name: type, type: u8, names: {0: or, 1: and}, doc: How the checks are combined}
          - {name: nmon, type: u8, hidden: true}
          - name: monitors
            doc: Parameter checks that are combined
            count: nmon
            fields:
              # 4 bytes as printed, though service 12 gives it 1.
              - {name: monitoring_id, type: u32, doc: Entry in the monitoring table of service 12}
              - name: check_state_type
                type: u8
                names:
                  0: in_limits_or_expected
                  1: not_applicable
                  2: invalid
                  3: not_applicable
                  4: below_low_limit_or_unexpected
                  5: above_high_limit
                  6: out_of_limits
                doc: State of the check that counts as a violation

  functional_monitoring_status:
    doc: TM(142,11), states of the functional monitors
    match: {service_type: 142, service_subtype: 11}
    fields:
      - {name: n, type: u16, hidden: true}
      - {name: fmons, doc: Functional monitors, count: n, fields: [{use: fmon_state}]}

  ssv_distribution_settings:
    doc: TM(145,4), the processes that are sent the spacecraft state vector
    match: {service_type: 145, service_subtype: 4}
    fields:
      - {name: n, type: u8, hidden: true}
      - name: processes
        doc: Recipients
        count: n
        fields:
          - {use: listed_process}
          - name: ack_flags
            type: u8
            names: {0: none, 1: acceptance, 8: completion, 9: acceptance_and_completion}
            doc: Reports asked of the recipient

  procedure_list:
    doc: TM(148,9), the procedures on board
    match: {service_type: 148, service_subtype: 9}
    fields:
      - {name: nproc, type: u8, hidden: true}
      - name: procedures
        doc: Loaded procedures
        count: nproc
        fields:
          - {use: procedure_state}
          - {name: position, type: u8, doc: First step}

  active_procedure_list:
    doc: TM(148,11), the procedures that are running
    match: {service_type: 148, service_subtype: 11}
    fields:
      - {name: nproc, type: u8, hidden: true}
      - name: procedures
        doc: Running procedures
        count: nproc
        fields:
          - {use: procedure_state}
          - {name: position, type: u8, doc: Latest step released; 0 before the first}

  procedure_dump:
    doc: TM(148,131), the steps of one procedure
    match: {service_type: 148, service_subtype: 131}
    fields:
      - {name: procedure_id, type: u8, doc: Procedure}
      - {name: no_proc_steps, type: u8, hidden: true}
      - name: steps
        doc: The steps in this packet
        count: no_proc_steps
        fields:
          - {name: procedure_step, type: u8, doc: Position in the procedure}
          # Typed as a byte but sized as 2. At 62.5 ms a count the most is 4095.9375 s, not the 4095.375 printed.
          - {name: delay, type: u16, scale: 0.0625, unit: s, doc: Time from the start of the step before}
          - {name: tc, doc: The telecommand, fields: [{use: whole_telecommand}]}

  thermal_mode_table:
    doc: TM(149,5), the heater settings of one thermal mode
    match: {service_type: 149, service_subtype: 5}
    fields:
      - {name: tmt_id, type: u8, doc: Thermal mode table}
      - {name: n, type: u8, hidden: true}
      - {name: loops, doc: Control loops, count: n, fields: [{use: thermal_loop}]}

  thermal_control_configuration:
    doc: TM(149,8), the settings, thermistors and heater of each control loop
    match: {service_type: 149, service_subtype: 8}
    fields:
      - {name: n, type: u8, hidden: true}
      - name: loops
        doc: Control loops
        count: n
        fields:
          - {use: thermal_loop}
          - {name: sdp_id_therm_1, type: u32, doc: Parameter that holds the first thermistor's reading}
          - {name: sdp_id_therm_2, type: u32, doc: Parameter that holds the second thermistor's reading}
          - {name: sdp_id_therm_3, type: u32, doc: Parameter that holds the third thermistor's reading}
          - {name: thermistor_gradient, type: u8, names: {0: positive, 1: negative}, doc: Slope of the thermistors' curve}
          - {name: heater_line, type: u8, doc: Heater that the loop drives} # "Heater Group" in table 4.21-15

  detailed_orbit_schedule:
    doc: TM(151,10), position-tagged commands in full
    match: {service_type: 151, service_subtype: 10}
    fields:
      # 1 byte as printed, though TM(11,10) and TM(151,13) have 2.
      - {name: n, type: u8, hidden: true}
      - name: commands
        doc: Scheduled commands
        count: n
        fields:
          - {use: schedule_entry_status}
          - {use: ops_tag}
          - {name: tc, doc: The telecommand, fields: [{use: whole_telecommand}]}

  summary_orbit_schedule:
    doc: TM(151,13), headers of position-tagged commands
    match: {service_type: 151, service_subtype: 13}
    fields:
      - {name: n, type: u16, hidden: true}
      - name: commands
        doc: Scheduled commands
        count: n
        fields:
          - {use: schedule_entry_status}
          - {use: ops_tag}
          - {name: tc, doc: The telecommand's headers, fields: [{use: telecommand_header}]}

  orbit_schedule_status:
    doc: TM(151,19), which parts of the orbit position schedule are enabled
    match: {service_type: 151, service_subtype: 19}
    fields: [{use: schedule_status}]
