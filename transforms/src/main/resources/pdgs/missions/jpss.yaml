# Suomi-NPP and the JPSS satellites. Packets have no checksum. Checked on NOAA-20 flight data.
extends: common/ccsds
default_packet: timed

packets:
  timed:
    header: [{use: primary_header}, {name: time, type: cds}]
    match: {version: 0, packet_type: 0, secondary_header: 1}
    size: {field: packet_length, plus: 7}
  # Only the first packet of a group has the secondary header.
  continuation:
    header: [{use: primary_header}]
    match: {version: 0, packet_type: 0, secondary_header: 0}
    size: {field: packet_length, plus: 7}

aos_frames:
  177: {insert_zone: 9} # JPSS-2, read off one flight frame

layouts:
  att_ephem:
    doc: Spacecraft attitude and ephemeris
    match: {apid: 11}
    period: 1
    fields:
      - {name: adaescid, type: u8, doc: Spacecraft identifier}
      - {name: ephemeris_gps_ns, type: cds, doc: Time at which the position and velocity hold}
      - {name: adgpsposx, type: f32, unit: m, doc: Earth-fixed x position}
      - {name: adgpsposy, type: f32, unit: m, doc: Earth-fixed y position}
      - {name: adgpsposz, type: f32, unit: m, doc: Earth-fixed z position}
      - {name: adgpsvelx, type: f32, unit: m/s, doc: Earth-fixed x velocity}
      - {name: adgpsvely, type: f32, unit: m/s, doc: Earth-fixed y velocity}
      - {name: adgpsvelz, type: f32, unit: m/s, doc: Earth-fixed z velocity}
      - {name: attitude_gps_ns, type: cds, doc: Time at which the attitude holds}
      - {name: adcfaq1, type: f32, doc: "Control frame quaternion, x"}
      - {name: adcfaq2, type: f32, doc: "Control frame quaternion, y"}
      - {name: adcfaq3, type: f32, doc: "Control frame quaternion, z"}
      - {name: adcfaq4, type: f32, doc: "Control frame quaternion, scalar"}

attitude:
  layout: att_ephem
  time: attitude_gps_ns
  quaternion: [adcfaq1, adcfaq2, adcfaq3, adcfaq4]

# The quaternion is the body's own.
star_trackers:
  1: {to_body: [0, 0, 0, 1], noise: [3, 3, 3]}

orbit:
  layout: att_ephem
  time: ephemeris_gps_ns
  position: [adgpsposx, adgpsposy, adgpsposz]
  velocity: [adgpsvelx, adgpsvely, adgpsvelz]
  period: 1
