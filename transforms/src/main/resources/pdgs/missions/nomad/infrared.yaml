# The solar occultation (SO) and limb, nadir and occultation (LNO) channels, which share their formats.
blocks:
  # Table 25.
  subdomain_command:
    - {spare: 5}
    - {name: aotf_power_cmd, type: flag, doc: Powers the acousto-optic filter (AOTF)}
    - {name: write_cooler_parameters, type: flag, doc: Applies the cooler's settings}
    - {name: start_accumulation, type: flag, doc: Starts accumulating}
    - {name: force_aotf_enable, type: flag, doc: Forces the AOTF on}
    - {name: hsk_enable, type: flag, doc: Housekeeping is on}
    - {name: degf, type: flag, doc: Detector gain}
    - {name: dvaf, type: flag, doc: Detector video amplifier}
    - {name: force_size_ab, type: flag, doc: Forces size A or B}
    - {name: prog_enable, type: flag, doc: Programming is allowed}
    - {name: sbsf, type: flag, doc: The spectral background is subtracted}
    - {name: detector_enable, type: flag, doc: The detector is on}
    - {name: nracc, type: u8, doc: Accumulations}
    - {name: dwnl, type: u8, doc: Height of the detector window}
    - {name: dwya, type: u8, doc: First line of the detector window}
    - {name: bf, type: u8, doc: Binning factor}
    - {name: deit, type: u24, unit: count, doc: Integration time}
    - {spare: 5}
    - {name: ds, type: flag, doc: Detector supply}
    - {name: dds, type: flag, doc: Source of the data}
    - {name: dvs, type: flag, doc: Source of the data-valid signal}
    - {spare: 9}
    - {name: tga, type: u7, unit: count, doc: AOTF delay}
    - {name: aops, type: u8, unit: count, doc: AOTF power}
    - {name: aofs, type: u32, unit: count, doc: AOTF frequency}
    - {spare: 12}
    - {name: pfcm, type: flag, doc: The cooler runs in closed loop}
    - {name: ced1, type: flag, doc: Cooler enable 1}
    - {name: ced2, type: flag, doc: Cooler enable 2}
    - {name: ced3, type: flag, doc: Cooler enable 3}
    - {spare: 3}
    - {name: pcp, type: u13, unit: count, doc: Cooler's target temperature}
    - {spare: 8}
    - {name: c1, type: u4, doc: Cooler loop coefficient 1}
    - {spare: 6}
    - {name: c2, type: u4, doc: Cooler loop coefficient 2}
    - {spare: 6}
    - {name: c3, type: u4, doc: Cooler loop coefficient 3}

  # Tables 17 and 18 have lost their names. Assumed: 17 signed words, as there are 17 ranges and most go below zero.
  infrared_housekeeping:
    - {name: last_housekeeping_data, type: i16, count: 17, unit: count, doc: "The channel's readings, as sent"}

  infrared_science:
    # Assumed: both timestamps have the header's form.
    - {name: tc_p_field, type: u8, hidden: true, doc: Preamble of the time code}
    - {name: tc_execution_gps_ns, type: cuc4.3, doc: When the command was carried out}
    - {name: channel_id, type: u8, names: {1: so, 2: lno}, doc: Channel}
    - {name: flip_mirror_info, type: u8, names: {0: solar, 1: nadir, 255: unknown}, doc: Position of the flip mirror}
    - {name: hsk_p_field, type: u8, hidden: true, doc: Preamble of the time code}
    - {name: hsk_gps_ns, type: cuc4.3, doc: Time of the copied housekeeping}
    - {name: hsk_tm_count, type: u16, doc: Counter of the copied housekeeping}
    - {use: infrared_housekeeping}
    - {name: size_of_tc_copy, type: u16, unit: byte, doc: 25 for each subdomain in use}
    - {name: size_of_science_data, type: u32, unit: byte, doc: "11,536, or 16 in precooling"}
    - name: last_telecommand
      doc: The command of each of the six subdomains, used or not
      count: 6
      fields: [{use: subdomain_command}]
    # Assumed: the 16 bytes that are not pixels come first, and pixels have their high bit first.
    - {name: science_header, type: bytes, size: 16, doc: "Start of the science data, of unknown layout"}
    # The instrument team multiplies each frame by 2 to the power of an exponent, whose place in the packet is not known.
    - {name: pixels, type: u12, size: size_of_science_data - 16, unit: count,
       doc: "24 lines of 320; none in precooling. As sent, without the frame's factor of 2 to an unknown power"}

layouts:
  nomad_so_science:
    doc: TM(22), SO spectra
    match: {apid: 22}
    fields: [{use: infrared_science}]

  nomad_lno_science:
    doc: TM(25), LNO spectra
    match: {apid: 25}
    fields: [{use: infrared_science}]

  nomad_so_housekeeping:
    doc: TM(23), SO housekeeping
    packet: timed_1553
    match: {apid: 23}
    fields: [{use: infrared_housekeeping}]

  nomad_lno_housekeeping:
    doc: TM(26), LNO housekeeping
    packet: timed_1553
    match: {apid: 26}
    fields: [{use: infrared_housekeeping}]
