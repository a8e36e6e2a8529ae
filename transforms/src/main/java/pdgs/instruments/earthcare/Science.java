package pdgs.instruments.earthcare;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.geometry.Geodetic;
import pdgs.flight.geometry.Gravity;
import pdgs.flight.geometry.Quaternion;
import pdgs.simulate.Scenario;
import pdgs.simulate.Schedule;
import pdgs.time.GpsTime;

/** EarthCARE's instruments, at about their flight rates: 1.4 Mbit/s in all. */
record Science(
    Schedule schedule, Scenario scenario, Spacecraft spacecraft, SplittableRandom random) {
  /** These go to stores of their own. */
  static final Set<String> LAYOUTS =
      Set.of("atlid_science", "bbr_science", "cpr_science", "cpr_status", "msi_science");

  private static final double MSI_LINES_PER_SECOND = 14.4;
  private static final int ATLID_CHANNELS = 3;
  private static final int ATLID_BINS = 260;
  private static final int CPR_BINS = 218;
  private static final int MSI_BANDS = 7;
  private static final int MSI_PIXELS = 384;
  private static final long SHOT_NS = GpsTime.SECOND / 51;

  /** The nominal lines of sight, in the body's axes. */
  private static final Vector3D ATLID_LINE = new Vector3D(Math.PI, Math.toRadians(87));

  private static final List<Vector3D> MSI_LINES =
      IntStream.range(0, MSI_PIXELS)
          .mapToDouble(i -> Math.toRadians(-5.637 + 11.3 * (2.0 * i / (MSI_PIXELS - 1) - 1)))
          .mapToObj(angle -> new Vector3D(0, Math.sin(angle), Math.cos(angle)))
          .toList();

  void addToSchedule() {
    profiles(
        "atlid_science",
        25.5,
        ATLID_LINE,
        time -> Map.of("ancillary_data_count", 2L, "shots", shots(time)),
        "samples",
        ATLID_CHANNELS,
        ATLID_BINS);
    every("bbr_science", 4.6);
    profiles("cpr_science", 14, Vector3D.PLUS_K, time -> Map.of(), "echo", 1, CPR_BINS);
    every("cpr_status", 1);
    int apid = schedule.encoder("msi_science").apid().orElse(0);
    schedule.every(
        1 / MSI_LINES_PER_SECOND,
        0.01,
        time -> {
          long line = Math.round((time - scenario.start()) / 1e9 * MSI_LINES_PER_SECOND);
          long[] scene = scene(time);
          for (long band = 0; band < MSI_BANDS; band++) {
            long[] pixels = new long[MSI_PIXELS];
            for (int i = 0; i < MSI_PIXELS; i++) {
              pixels[i] = scene[i] + 100 * band + random.nextInt(64);
            }
            schedule.send(
                "msi_science",
                apid,
                time,
                Map.of(
                    "data_source",
                    band,
                    "byte_25",
                    band + 1,
                    "raw_line",
                    line % 512,
                    "pixels",
                    pixels));
          }
        });
  }

  /** A packet is made at the second of its two shots. */
  private List<Map<String, Long>> shots(long time) {
    return List.of(
        Map.of("laser_shot_gps_ns", schedule.stamp(time - SHOT_NS)),
        Map.of("laser_shot_gps_ns", schedule.stamp(time)));
  }

  /** Gives the point on the ground of each line of sight at a time. */
  private UnaryOperator<Vector3D> ground(long time) {
    Vector3D position = spacecraft.state(time).position();
    Quaternion toFixed = spacecraft.toFixed(time);
    return line -> {
      Vector3D direction = toFixed.turn(line);
      return Gravity.plus(position, Geodetic.rangeToSurface(position, direction), direction);
    };
  }

  private void every(String layout, double hertz) {
    int apid = schedule.encoder(layout).apid().orElse(0);
    schedule.every(1 / hertz, 0.02, time -> schedule.send(layout, apid, time, Map.of()));
  }

  /** The cloud above the ground's echo, in each channel. */
  private void profiles(
      String layout,
      double hertz,
      Vector3D line,
      LongFunction<Map<String, Object>> others,
      String field,
      int channels,
      int bins) {
    int apid = schedule.encoder(layout).apid().orElse(0);
    schedule.every(
        1 / hertz,
        0.02,
        time -> {
          Vector3D point = ground(time).apply(line);
          double middle = Clouds.middle(point);
          double depth = 0.14 * Clouds.thickness(point);
          long[] samples = new long[channels * bins];
          Arrays.setAll(
              samples,
              i -> {
                int channel = i / bins;
                double down = (double) (i % bins) / bins;
                double echo =
                    6e4 * Math.max(0, depth - Math.abs(down - middle))
                        + 6e5 * Math.max(0, 0.015 - Math.abs(down - 0.92));
                return Math.round(echo / (1 + channel)) + random.nextInt(1024);
              });
          Map<String, Object> values = new HashMap<>(others.apply(time));
          values.put(field, samples);
          schedule.send(layout, apid, time, values);
        });
  }

  /** The clouds, over a dark sea. */
  private long[] scene(long time) {
    return MSI_LINES.stream()
        .map(ground(time))
        .mapToLong(point -> 600 + Math.round(9000 * Clouds.thickness(point)))
        .toArray();
  }
}
