package pdgs.flight.attitude;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import pdgs.flight.screening.OutlierReason;
import pdgs.flight.screening.Screen;
import pdgs.mission.StarTracker;

/** A window's attitude samples, screened. */
public final class Trackers {
  /** How far beyond a window a sample can matter to it. */
  public static final long MARGIN =
      AttitudeSeries.RULES.margin() + Math.max(TrackerNoise.MARGIN, Repeats.LONGEST);

  private final Turns turns;
  private final Screen screen;
  private final Map<Integer, StarTracker> mountings;

  public Trackers(AttitudeSamples samples, Map<Integer, StarTracker> mountings) {
    this.mountings = mountings;
    turns = new Turns(samples);
    AttitudeSeries series = new AttitudeSeries(turns, mountings);
    screen = new Screen(series, series::ownFault);
  }

  public AttitudeSamples samples() {
    return turns.samples;
  }

  /** Null for a sound sample. */
  public @Nullable OutlierReason outlier(int sample) {
    return screen.reason(sample);
  }

  public AttitudeFusion fusion() {
    return new AttitudeFusion(
        mountings.entrySet().stream()
            .map(entry -> new TrackerAttitude(turns, screen, entry.getKey(), entry.getValue()))
            .toArray(TrackerAttitude[]::new),
        AttitudeSeries.agreement(mountings));
  }
}
