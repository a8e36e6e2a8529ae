# From "Format of STR & GPS telemetry to be processed by PDGS", sections 2.1 to 2.4.
# The third tracker is a spare (the PUS, B.2.1).
layouts:
  str_adb:
    doc: Star tracker attitude data block, 10 Hz
    match: {service_type: 3, service_subtype: 25, sid: 105}
    units: {1: 598, 2: 614, 3: 630}
    period: 0.1
    fields:
      - {name: sid, type: u8, hidden: true}
      - {name: qv1, type: i32, scale: 2^-30, doc: "Quaternion from tracker to J2000, x"}
      - {name: qv2, type: i32, scale: 2^-30, doc: "Quaternion from tracker to J2000, y"}
      - {name: qv3, type: i32, scale: 2^-30, doc: "Quaternion from tracker to J2000, z"}
      - {name: qs, type: i32, scale: 2^-30, doc: "Quaternion from tracker to J2000, scalar"}
      - {name: rate_x, type: i16, scale: 2^-11, unit: deg/s, doc: Rate about the tracker's x axis}
      - {name: rate_y, type: i16, scale: 2^-11, unit: deg/s, doc: Rate about the tracker's y axis}
      - {name: rate_z, type: i16, scale: 2^-11, unit: deg/s, doc: Rate about the tracker's z axis}
      - {name: integration_gps_ns, type: cuc4.2, doc: Centre of integration}
      - {name: julian_date, type: u16, unit: d, doc: "Date of the precession correction, from JD 2451545"}
      - {name: velocity_sci_x, type: i16, scale: 2^-22, unit: c, doc: "Velocity for the aberration correction, x"}
      - {name: velocity_sci_y, type: i16, scale: 2^-22, unit: c, doc: "Velocity for the aberration correction, y"}
      - {name: velocity_sci_z, type: i16, scale: 2^-22, unit: c, doc: "Velocity for the aberration correction, z"}
      - {name: attitude_quality, type: u3, doc: Attitude quality code}
      - {name: is_precession_corrected, type: flag, doc: Precession was corrected}
      - {name: is_aberration_corrected, type: flag, doc: Aberration was corrected}
      - {name: rate_quality, type: u2, doc: Rate quality code}
      - {name: is_valid_rate, type: flag, doc: The rates come from current measurements}
      - {name: attitude_quality_index, type: u8, doc: Sum of the attitude stars' qualities}

  str_sdb:
    doc: Star tracker status and health data block, 1 Hz
    match: {service_type: 3, service_subtype: 25, sid: 1}
    units: {1: 596, 2: 612, 3: 628}
    period: 1
    fields:
      - {name: sid, type: u8, hidden: true}
      - {name: cycle, type: u16, doc: Internal cycle counter}
      - {name: cycle_start_gps_ns, type: cuc4.2, doc: Start of the cycle}
      - {name: cycle_trigger_source, type: u2, names: {0: timer, 1: pre_processor, 2: external}, doc: What started the cycle}
      - {name: op_mode, type: u3, doc: Operating mode code}
      - {name: is_streak_mode, type: flag, doc: Streak processing is active}
      - {name: tec_mode, type: u2, doc: Thermo-electric cooler mode code}
      - {name: eeprom_err_app, type: flag, doc: Error in the EEPROM's application part}
      - {name: eeprom_err_cal, type: flag, doc: Error in the EEPROM's calibration part}
      - {name: ram_error, type: flag, doc: RAM failure}
      - {name: interface_error, type: flag, doc: The operational interface failed to start}
      - {name: watchdog_error, type: flag, doc: The watchdog caused the last reboot}
      - {name: synchronization_error, type: flag, doc: External synchronisation failed}
      - {name: timing_error, type: flag, doc: Processing ran late}
      - {name: fifo_error, type: flag, doc: The hardware FIFO overflowed}
      - {name: target_temperature, type: i16, scale: 0.1, unit: degC, doc: Set point of the temperature control}
      - {name: temperature_detector, type: i16, scale: 0.1, unit: degC, doc: Detector temperature}
      - {name: temperature_optics, type: i16, scale: 0.1, unit: degC, doc: Optics temperature}
      - {name: temperature_housing, type: i16, scale: 0.1, unit: degC, doc: Housing temperature}
      - {name: num_edac_errors, type: u8, doc: RAM errors detected}
      - {name: sync_source, type: u2, doc: External synchronisation source code}
      - {name: seconds_since_time_sync, type: u6, unit: s, doc: "Time since the last synchronisation, up to 63"}
      - {name: mean_background, type: i16, unit: count, doc: Mean background}
      - {name: num_objects_detected, type: u16, doc: Objects detected in full-frame mode}
      - {name: num_objects_acquired, type: u16, doc: Objects acquired}
      - {name: num_single_pixels_removed, type: u16, doc: Single pixels removed in full-frame mode}
      - {name: num_eo_detected, type: u16, doc: Extended objects detected in full-frame mode}
      - {name: num_stars_trackable, type: u8, doc: Stars that can be tracked}
      - {name: num_stars_tracked, type: u8, doc: Stars tracked}
      - {name: num_stars_used_for_rate, type: u8, doc: Stars used for the rate}
      - {name: num_stars_identified, type: u8, doc: Stars identified}
      - {name: num_stars_used_for_attitude, type: u8, doc: Stars used for the attitude}
      - {name: num_lost_tracking, type: u8, doc: Fall-backs from tracking to acquisition}
      - {name: latest_command_id, type: u16, doc: Last command received}
      - {name: latest_command_result, type: u8, doc: Result of the last command}
      - {name: num_tc_errors, type: u8, doc: Telecommand errors}
      - {name: att_result, type: u4, doc: Result code of the last attitude determination}
      - {name: id_result, type: u4, doc: Result code of the last star identification}
      - {name: integration_time, type: u8, unit: ms, doc: Integration time}
      - {name: binarisation_offset, type: u16, unit: count, doc: Binarisation offset}
