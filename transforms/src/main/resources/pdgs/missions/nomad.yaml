# NOMAD on the Trace Gas Orbiter, from its Data Operations Handbook (EXM-NO-TNO-AER-00048). Not checked on flight data.
# The handbook's conversion formulas are lost, so readings stay in counts, but for UVIS's temperatures.
extends:
  - common/tgo-clock
  - nomad/infrared
  - nomad/uvis
  - nomad/files
  - nomad/milbus
  - nomad/telecommands

blocks:
  untimed_header:
    - {name: apid, type: u8, doc: Packet type}
    - {name: packet_size, type: u24, doc: Bytes in the whole packet}
  timed_header:
    - {use: untimed_header}
    # Assumed: a timestamp has CaSSIS's form. Its preamble may have any value.
    - {name: p_field, type: u8, doc: Preamble of the time code}
    - {name: time, type: cuc4.3, doc: Time of the packet}
    # Assumed: each packet type counts on its own.
    - {name: sequence_count, type: u16, doc: Packet counter}

default_packet: timed
packets:
  timed:
    header: [{use: timed_header}]
    match: {apid: [22, 25, 27, 28, 29]}
    size: {field: packet_size}
    max_size: 31530
    checksum: sum16
  untimed:
    header: [{use: untimed_header}]
    match: {apid: [37, 60]}
    size: {field: packet_size}
    max_size: 4096
    checksum: sum16
  # Assumed, for these three: the checksum is SpaceWire's, and a packet fits one 1553 message, as all the examples do.
  timed_1553:
    header: [{use: timed_header}]
    # Assumed: types 11 and 12, whose drawings are lost, have a timestamp and a counter like 10 and 13.
    match: {apid: [10..13, 23, 26]}
    size: {field: packet_size}
    max_size: 64
    checksum: sum16
  untimed_1553:
    header: [{use: untimed_header}]
    match: {apid: [32, 34, 36]}
    size: {field: packet_size}
    max_size: 64
    checksum: sum16
  telecommand:
    header: [{use: untimed_header}]
    # Assumed: 31, 40 and 50, which are read from a garbled list of what prompts each report.
    match: {apid: [20, 30, 31, 33, 35, 40, 50, 70]}
    size: {field: packet_size}
    max_size: 64
    checksum: sum16

assemblies:
  nomad_uvis_frame: [nomad_uvis_science, nomad_uvis_binned_science]
  nomad_file: [nomad_file_header, nomad_file_chunk]
