# EarthCARE, from its Packet Utilization Standard (EC.STD.ASD.SY.00001). Not checked on flight data.
extends:
  - common/ccsds
  - earthcare/star-tracker
  - earthcare/gps
  - earthcare/identifiers
  - earthcare/services-1-9
  - earthcare/faults
  - earthcare/events
  - earthcare/services-11-19
  - earthcare/services-140-151
  - earthcare/hptm
  - earthcare/science
  - earthcare/atlid
  - earthcare/msi
  - earthcare/bbr
  - earthcare/cpr

clock: {epoch: 1980-01-06T00:00:00, scale: gps}
default_packet: pus

blocks:
  # Bit 3 of the quality is set once the clock counts on-board time, not time since boot. Bit 6 is set while it is in step.
  time_stamp:
    - {name: time, type: cuc4.3}
    - {name: time_quality, type: u8, peek: true}
    - {spare: 3}
    - {name: time_is_absolute, type: flag}
    - {spare: 2}
    - {name: time_is_in_step, type: flag}
    - {spare: 1}

packets:
  pus:
    header:
      - {use: primary_header}
      - {name: pus_version, type: u8}
      - {name: service_type, type: u8}
      - {name: service_subtype, type: u8}
      - {name: destination, type: u8}
      - {use: time_stamp}
    match: {version: 0, packet_type: 0, secondary_header: 1, pus_version: 0x10}
    size: {field: packet_length, plus: 7}
    checksum: crc16
  time_report:
    header:
      - {use: primary_header}
      - {name: s_field, type: u8}
      - {name: p_field, type: u8}
      - {use: time_stamp}
    match: {version: 0, packet_type: 0, secondary_header: 0, apid: 0, packet_length: 18}
    size: 25
    checksum: crc16
    service: [9, 2]
  hptm:
    header: [{use: primary_header}]
    match: {version: 1, packet_type: 0, secondary_header: 0, apid: 0x25, packet_length: 139}
    size: 146
    usual_size: 146
  idle:
    match: {version: 0, packet_type: 0, secondary_header: 0, apid: 2047}
    usual_size: 14

attitude:
  layout: str_adb
  time: integration_gps_ns
  quaternion: [qv1, qv2, qv3, qs]
  valid: {is_precession_corrected: false} # Corrected samples are presumably of date, not J2000.
  aberration_corrected: {is_aberration_corrected: true}
  rates: [rate_x, rate_y, rate_z]
  rates_valid: {is_valid_rate: true}
  quality: attitude_quality
  min_quality: 1 # Assumed: 0 is "none". The codes are not public.

orbit:
  layout: gpsr_nav_sol
  time: solution_gps_ns
  position: [pos_x, pos_y, pos_z]
  velocity: [vel_x, vel_y, vel_z]
  valid: {valid: true, receiver_mode: 3}
  period: 1
  frame_latitudes: [22.5, 67.5]

orbit_number:
  layout: time_report
  number: orbit_number
  angle: orbit_angle
  valid: {ops_status: [1, 3, 5, 7]}

# The PUS, 4.8: the computer is in step with GPS time, and a unit only with the computer.
synchronisation:
  layout: time_report
  computer: {in_sync: true}
  units: {time_is_in_step: true}
  receiver_follows_computer: true # Assumed.

# Assumed: ESA's nominal angles from before launch, in body axes with x forward and z down; the measured ones, like the
# trackers' mounting, are not public. So are the order of MSI's pixels, and its tilt of 5.637 degrees being to the left.
instruments:
  atlid:
    layouts: [atlid_science, atlid_coalignment, atlid_telemetry]
    emits: true
    assumed: true
    samples: {layouts: [atlid_science], time: shots.laser_shot_gps_ns, off_axis: -3, azimuth: 0}
  msi:
    layouts: [msi_science, msi_buffers]
    assumed: true
    samples:
      layouts: [msi_science]
      when: {band: 1}
      off_axis: {from: -16.937, to: 5.663, count: 384}
      azimuth: 90
      every: 32
  bbr:
    layouts: [bbr_science, bbr_raw]
    assumed: true
    samples: {off_axis: [-50.27, 0, 50.27], azimuth: 0} # Aft, nadir and fore, at the packet's time.
  cpr:
    layouts: [cpr_science, cpr_status]
    emits: true
    assumed: true
    samples: {layouts: [cpr_science], off_axis: 0}

assemblies:
  telecommands: [tc_acceptance_success, tc_acceptance_failure, tc_execution_success, tc_execution_failure]
