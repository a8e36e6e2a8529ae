# NASA's CYGNSS satellites, from the mission's field tables. Checked on 101 flight packets.
# Assumed, as the tables do not say: the quaternion is scalar-last and turns tracker vectors into J2000, and the
# status codes of that flight data are the only sound ones. The tracker's mounting is not public.
extends: [common/ccsds, cygnss/packets]
default_packet: timed

packets:
  timed:
    header:
      - {use: primary_header}
      - {name: spacecraft, type: u8}
      - {name: flash_block, type: u14}
      - {name: year, type: u12}
      - {name: day, type: u9}
      - {name: hour, type: u5}
      - {name: minute, type: u6}
      - {name: second, type: u6}
      - {name: microsecond, type: u20}
      - name: time
        time: {year: year, day_of_year: day, hour: hour, minute: minute, seconds: second, microseconds: microsecond}
    match: {version: 0, packet_type: 0, secondary_header: 1, apid: [0..390, 392..2046]}
    size: {field: packet_length, plus: 7}
    checksum: sum16
  # Its stamp is all zeros.
  fill:
    header: [{use: primary_header}]
    match: {version: 0, packet_type: 0, secondary_header: 1, apid: 391}
    size: {field: packet_length, plus: 7}
    checksum: sum16

attitude:
  layout: eng_adcsio
  time: attitude_gps_ns
  quaternion: [adcs_nst_q1, adcs_nst_q2, adcs_nst_q3, adcs_nst_q4]
  valid: {adcs_nst_att_stat: 0}

orbit:
  layout: eng_pvt
  time: solution_gps_ns
  position: [ddmi_pvt_scpos_x, ddmi_pvt_scpos_y, ddmi_pvt_scpos_z]
  velocity: [ddmi_pvt_scvel_x, ddmi_pvt_scvel_y, ddmi_pvt_scvel_z]
  valid: {ddmi_pvt_valid: 2}
  period: 1
