# Telecommands, as a log of them holds them. They have no time.
layouts:
  nomad_telecommand:
    doc: A telecommand whose layout is lost; apid is its type
    packet: telecommand
    fields:
      - {name: data, type: bytes, size: rest, doc: The parameters as sent}

  nomad_tc_memory_patch:
    doc: TC(30), which writes to memory
    packet: telecommand
    match: {apid: 30}
    # Assumed: what the fields mean. Their widths follow from the examples of 13, 61 and 64 bytes.
    fields:
      - {name: patch_count, type: u8, doc: Patches that follow}
      - name: patches
        doc: The stretches to write
        count: patch_count
        fields:
          - {name: address, type: u32, doc: Address of the first byte}
          - {name: byte_count, type: u8, unit: byte, doc: Bytes that follow}
          - {name: data, type: bytes, size: byte_count, doc: New contents}

  nomad_tc_flip_mirror:
    doc: TC(70), which moves the flip mirror to its launch position
    packet: telecommand
    match: {apid: 70, operation_code: 12}
    fields:
      - {name: operation_code, type: u8, doc: Always 12}
      - {name: stepper_speed, type: u8, unit: count, doc: Speed of the motor}
      - {name: max_step_number, type: u16, doc: Most steps to take}
      - {spare: 4}
      # The table gives each switch a byte, but its footnote and the size of 11 make them bits.
      # Assumed: the first is the highest.
      - {name: ls_nadir_nominal_enabling, type: u1, names: limit_switch, doc: Nominal limit switch at nadir}
      - {name: ls_nadir_overshoot_enabling, type: u1, names: limit_switch, doc: Overshoot limit switch at nadir}
      - {name: ls_solar_nominal_enabling, type: u1, names: limit_switch, doc: Nominal limit switch on the solar side}
      - {name: ls_solar_overshoot_enabling, type: u1, names: limit_switch, doc: Overshoot limit switch on the solar side}

  nomad_tc_pin_puller:
    doc: TC(70), which arms or fires the pin puller
    packet: telecommand
    match: {apid: 70, operation_code: 20..21}
    fields:
      - {name: operation_code, type: u8, names: {20: arm, 21: fire}, doc: Step of the release}

enumerations:
  limit_switch: {0: enabled, 1: disabled}
