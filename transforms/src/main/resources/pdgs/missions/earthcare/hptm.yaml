# High-priority telemetry, from table B.1-5. The bits of its status words are not public.
blocks:
  hptm_ttrm:
    # Nothing in the packet tells on-board time from time since boot, so the count is kept beside the time.
    - {name: obt, type: u32, unit: s, peek: true, doc: The board's clock}
    - {name: obt_gps_ns, type: cuc4.0, doc: "The board's clock, taken as on-board time"}
    - {name: obc_status, type: u32, doc: Computer's status lines (PIO)}
    - {name: cpdm_selector_status, type: u32, doc: Status of the command pulse selector}
    - {name: cpdm_selector_interface_status, type: u32, doc: Status of that selector's interface}
    - {name: frame_analysis_report, type: u32, doc: Telecommand decoder's frame analysis}
    - {name: cpdu_status_ground, type: u32, doc: Pulse unit's status for ground commands}
    - {name: cpdu_status_pm_rm, type: u32, doc: Pulse unit's status for processor and reconfiguration commands}
    - {name: alarm_status, type: u32, doc: Current alarms}
    # The table gives this time no scale.
    - {name: last_reconfiguration_obt, type: u32, unit: count, doc: Clock at the last reconfiguration}
    - {name: last_reconfiguration_alarm_status, type: u32, doc: Alarms at the last reconfiguration}
    - {name: last_reconfiguration_attempt_index, type: u32, doc: Attempt number of the last reconfiguration}
    - {name: last_reconfiguration_obc_status, type: u32, doc: Computer's status lines at the last reconfiguration}
    - {name: pm_a_boot_report, type: u32, doc: Boot summary of processor A}
    - {name: pm_a_ram_test_result, type: u32, doc: RAM test of processor A}
    - {name: pm_b_boot_report, type: u32, doc: Boot summary of processor B}
    - {name: pm_b_ram_test_result, type: u32, doc: RAM test of processor B}

layouts:
  hptm:
    doc: High-priority telemetry from the on-board computer's hardware
    packet: hptm
    fields:
      - {name: rsa_status_a, type: u48, doc: "Relay status 48 down to 1, from the nominal board"}
      - {name: rsa_status_b, type: u48, doc: "Relay status 48 down to 1, from the redundant board"}
      # Assumed: words 10 and 11, which name no board, are A's, as words 42 and 43 are B's.
      - {name: ttrm_a, doc: "Telemetry, telecommand and reconfiguration board A", fields: [{use: hptm_ttrm}]}
      - {name: ttrm_b, doc: "Telemetry, telecommand and reconfiguration board B", fields: [{use: hptm_ttrm}]}
