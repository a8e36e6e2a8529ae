package pdgs.instruments.earthcare;

import static java.util.Map.entry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.geometry.Aberration;
import pdgs.flight.geometry.Geodetic;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.geometry.State;
import pdgs.simulate.PacketEncoder;
import pdgs.simulate.Scenario;
import pdgs.simulate.Schedule;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** EarthCARE's star trackers, GPS receivers, time reports and events, at their flight rates. */
record Housekeeping(
    Schedule schedule,
    Scenario scenario,
    Spacecraft spacecraft,
    UnitFaults faults,
    Utc utc,
    SplittableRandom random) {
  /**
   * Invented, since the real mounting is not public: the boresights look up and to one side, 60
   * degrees apart.
   */
  static final Map<Integer, Quaternion> TO_BODY =
      new TreeMap<>(
          Map.of(
              1,
                  Quaternion.about(Math.toRadians(130), 0, 0)
                      .times(Quaternion.about(0, Math.toRadians(30), 0))
                      .canonical(),
              2,
                  Quaternion.about(Math.toRadians(130), 0, 0)
                      .times(Quaternion.about(0, Math.toRadians(-30), 0))
                      .canonical()));

  private static final double ARCSECOND = Math.toRadians(1.0 / 3600);

  /** On-board time, with synchronisation enabled but lost. */
  private static final long OUT_OF_STEP = 0x15;

  private static final long TRACKER_LATENCY_NS = 70_000_000;
  private static final int EVENT_CATEGORY = 7;
  private static final long NAVIGATE = 3;
  private static final long IMT_HERTZ = 28_333_333;
  private static final long DAY_OF_2000 = 10_957;

  void addToSchedule() {
    schedule.setClock(faults::stamp);
    TO_BODY.forEach(
        (unit, toBody) -> {
          int attitude = schedule.apid("str_adb", unit);
          int status = schedule.apid("str_sdb", unit);
          schedule.every(
              0.1,
              0.07 + 0.013 * unit,
              time -> schedule.send("str_adb", attitude, time, attitude(unit, toBody, time)));
          schedule.every(
              1,
              0.31 + 0.013 * unit,
              time -> schedule.send("str_sdb", status, time, trackerStatus(time)));
        });
    schedule.every(
        1, 0.62, time -> sendGps("gpsr_nav_sol", time, solution(time - time % GpsTime.SECOND)));
    schedule.every(
        1,
        0.64,
        time ->
            sendGps("gpsr_housekeeping", time, Map.of("cpu_load", 40 + 10 * random.nextDouble())));
    schedule.every(
        1,
        0.66,
        time -> sendGps("gpsr_time_corr", time, correlation(time - time % GpsTime.SECOND)));
    schedule.every(
        23.7,
        3.3,
        time ->
            schedule.send(
                "time_report",
                schedule.encoder("time_report").apid().orElse(0),
                time,
                Map.of(
                    "orbit_number",
                    spacecraft.orbitNumber(time),
                    "orbit_angle",
                    spacecraft.orbitAngle(time),
                    "ops_status",
                    7L,
                    "time_quality",
                    faults.isClockOutOfStep(time) ? OUT_OF_STEP : PacketEncoder.GOOD_TIME)));
    schedule.every(41, 7.77, time -> schedule.send("event", reportApid(), time, Map.of()));
  }

  /** Reports that any process may send come from the first tracker's, in the event category. */
  int reportApid() {
    return schedule.apid("str_sdb", 1) | EVENT_CATEGORY;
  }

  private Map<String, Object> attitude(int unit, Quaternion toBody, long sent) {
    // The time code has 16 bits of fraction, and the sample must be true of the time that it reads.
    long read = schedule.stamp(sent - TRACKER_LATENCY_NS);
    long fraction = (read % GpsTime.SECOND << 16) / GpsTime.SECOND;
    long stamp = read / GpsTime.SECOND * GpsTime.SECOND + ((fraction * GpsTime.SECOND) >> 16);
    long time = sent - TRACKER_LATENCY_NS + stamp - read;
    Quaternion truth = spacecraft.attitude(time).times(toBody);
    Vector3D rate =
        truth
            .inverse()
            .times(spacecraft.attitude(time + GpsTime.SECOND / 10).times(toBody))
            .rotationVector()
            .scalarMultiply(Math.toDegrees(10));
    Quaternion noise =
        Quaternion.about(
            ARCSECOND * random.nextGaussian(),
            ARCSECOND * random.nextGaussian(),
            8 * ARCSECOND * random.nextGaussian());
    Vector3D orbital = spacecraft.inertial(time).velocity();
    boolean aberrated = faults.isAberrated(unit, time);
    Quaternion seen = truth.times(faults.bend(unit, time)).times(noise);
    Quaternion q =
        faults.attitude(
            unit,
            time,
            aberrated
                ? Aberration.corrected(seen, orbital.add(Aberration.earthVelocity(time)).negate())
                : seen);
    Vector3D velocity =
        aberrated ? Vector3D.ZERO : orbital.scalarMultiply(1 / Aberration.LIGHT_SPEED);
    long sees = unit == 2 && scenario.faultAt(time, 150, 170) ? 0 : 1;
    return Map.ofEntries(
        entry("qv1", q.x()),
        entry("qv2", q.y()),
        entry("qv3", q.z()),
        entry("qs", q.w()),
        entry("rate_x", rate.getX() + 0.002 * random.nextGaussian()),
        entry("rate_y", rate.getY() + 0.002 * random.nextGaussian()),
        entry("rate_z", rate.getZ() + 0.002 * random.nextGaussian()),
        entry("integration_gps_ns", stamp),
        entry("julian_date", utc.day(time) - DAY_OF_2000),
        entry("velocity_sci_x", velocity.getX()),
        entry("velocity_sci_y", velocity.getY()),
        entry("velocity_sci_z", velocity.getZ()),
        entry("attitude_quality", 7 * sees),
        entry("is_precession_corrected", faults.isOfDate(unit, time) ? 1L : 0L),
        entry("is_aberration_corrected", aberrated ? 0L : 1L),
        entry("rate_quality", 3 * sees),
        entry("is_valid_rate", sees),
        entry("attitude_quality_index", sees * random.nextLong(160, 241)));
  }

  private Map<String, Object> trackerStatus(long time) {
    return Map.of(
        "cycle",
        (time - scenario.start()) / (GpsTime.SECOND / 10),
        "cycle_start_gps_ns",
        schedule.stamp(time) - GpsTime.SECOND / 10,
        "target_temperature",
        -10.0,
        "temperature_detector",
        -10 + 0.2 * random.nextGaussian(),
        "temperature_optics",
        8 + random.nextGaussian(),
        "temperature_housing",
        15 + random.nextGaussian());
  }

  private void sendGps(String layout, long time, Map<String, Object> values) {
    int apid = schedule.apid(layout, scenario.faultAt(time, 120, 900) ? 2 : 1);
    if (scenario.faultAt(time, 40, 70) || scenario.faultAt(time, 190, 280)) {
      schedule.count(apid);
      return;
    }
    Map<String, Object> all = new HashMap<>(values);
    all.putAll(
        Map.of(
            "valid",
            scenario.faultAt(time, 90, 100) ? 0L : 1L,
            "receiver_mode",
            NAVIGATE,
            "nof_records",
            1L,
            "nsm",
            5L,
            "internal_id",
            0L,
            "serial_number",
            0L));
    schedule.send(layout, apid, time, all);
  }

  private Map<String, Object> solution(long time) {
    State state = faults.state(time, spacecraft.state(time));
    Geodetic point = Geodetic.of(state.position());
    Map<String, Object> values =
        new HashMap<>(
            Map.of(
                "solution_gps_ns",
                faults.solutionTime(time),
                "latitude",
                point.latitude(),
                "longitude",
                point.longitude(),
                "height",
                point.height(),
                "vertical_speed",
                (Geodetic.of(state.position().add(1e-3, state.velocity())).height()
                        - point.height())
                    / 1e-3,
                "nof_sv",
                8L,
                "delta_t",
                1e-7 * random.nextGaussian(),
                "delta_f",
                0.3 * random.nextGaussian()));
    List.of("gdop", "pdop", "tdop")
        .forEach(dilution -> values.put(dilution, 1 + 2 * random.nextDouble()));
    for (int i = 0; i < 3; i++) {
      char axis = "xyz".charAt(i);
      values.put("pos_" + axis, state.position().toArray()[i]);
      values.put("vel_" + axis, state.velocity().toArray()[i]);
      values.put("delta_" + axis, 0.4 * random.nextGaussian());
      values.put("delta_v_" + axis, 0.01 * random.nextGaussian());
    }
    return values;
  }

  private Map<String, Object> correlation(long time) {
    int day = utc.day(time);
    return Map.of(
        "sync_gps_ns",
        time,
        "imt",
        (time - scenario.start()) / GpsTime.SECOND * IMT_HERTZ,
        "tdop",
        1 + 2 * random.nextDouble(),
        "utc_days",
        day - DAY_OF_2000,
        "utc_msec",
        (time - utc.startOf(day)) / 1_000_000);
  }
}
