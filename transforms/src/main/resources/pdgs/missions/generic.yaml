# Plain CCSDS telemetry, with no time and no checksum.
extends: common/ccsds
default_packet: telemetry

packets:
  telemetry:
    header: [{use: primary_header}]
    match: {version: 0, packet_type: 0}
    size: {field: packet_length, plus: 7}
