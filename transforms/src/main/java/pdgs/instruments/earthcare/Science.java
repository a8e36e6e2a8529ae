package pdgs.instruments.earthcare;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.hipparchus.util.FastMath;
import pdgs.simulate.Scenario;
import pdgs.simulate.Schedule;

/** EarthCARE's instruments, at about their flight rates: 1.4 Mbit/s in all. */
record Science(Schedule schedule, Scenario scenario, SplittableRandom random) {
  /** These go to stores of their own. */
  static final Set<String> LAYOUTS =
      Set.of("atlid_science", "bbr_science", "cpr_science", "cpr_status", "msi_science");

  private static final double MSI_LINES_PER_SECOND = 14.4;
  private static final int ATLID_CHANNELS = 3;
  private static final int ATLID_BINS = 260;
  private static final int CPR_BINS = 218;
  private static final int MSI_BANDS = 7;
  private static final int MSI_PIXELS = 384;

  void addToSchedule() {
    profiles("atlid_science", 25.5, "samples", ATLID_CHANNELS, ATLID_BINS);
    every("bbr_science", 4.6);
    profiles("cpr_science", 14, "echo", 1, CPR_BINS);
    every("cpr_status", 1);
    int apid = schedule.encoder("msi_science").apid().orElse(0);
    schedule.every(
        1 / MSI_LINES_PER_SECOND,
        0.01,
        time -> {
          long line = Math.round((time - scenario.start()) / 1e9 * MSI_LINES_PER_SECOND);
          long[] scene = scene(line);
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

  private void every(String layout, double hertz) {
    int apid = schedule.encoder(layout).apid().orElse(0);
    schedule.every(1 / hertz, 0.02, time -> schedule.send(layout, apid, time, Map.of()));
  }

  /** Something like a layer of cloud above the ground's echo, in each channel. */
  private void profiles(String layout, double hertz, String field, int channels, int bins) {
    int apid = schedule.encoder(layout).apid().orElse(0);
    schedule.every(
        1 / hertz,
        0.02,
        time -> {
          double seconds = (time - scenario.start()) / 1e9;
          double middle =
              0.5 + 0.2 * FastMath.sin(seconds / 9) + 0.05 * FastMath.sin(seconds / 1.3);
          double depth = Math.max(0, 0.08 + 0.1 * FastMath.sin(seconds / 4 + 1));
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
          schedule.send(layout, apid, time, Map.of(field, samples));
        });
  }

  /** Something like clouds over a dark sea. */
  private static long[] scene(long line) {
    long[] scene = new long[MSI_PIXELS];
    Arrays.setAll(
        scene,
        i -> {
          double cloud =
              FastMath.sin(i / 41.0 + 2 * FastMath.sin(line / 97.0))
                      * FastMath.sin(line / 59.0 + i / 83.0)
                  + 0.4 * FastMath.sin(i / 11.0 + line / 17.0);
          return 600 + Math.round(9000 * Math.max(0, cloud));
        });
    return scene;
  }
}
