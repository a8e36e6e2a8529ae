package pdgs.flight.attitude;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.flight.clock.ClockOffset;
import pdgs.flight.clock.ComputerClock;
import pdgs.flight.screening.OutlierReason;
import pdgs.flight.screening.Screen;
import pdgs.flight.screening.ShownNoise;
import pdgs.mission.AttitudeLimits;
import pdgs.mission.StarTracker;

/** A window's attitude samples, corrected and screened, and the body's attitude that they give. */
public final class Trackers {
  /**
   * How far beyond a window a sample can matter to it. Its noise and its period take no more than
   * its repeats do.
   */
  public static final long MARGIN =
      AttitudeSeries.RULES.margin()
          + AttitudeSeries.RULES.recall()
          + Repeats.LONGEST
          + Bends.MARGIN
          + ClockOffset.LARGEST;

  /** A tracker that scatters by more than this does not see. */
  private static final double WORST_NOISE = 300 * Track.ARCSECOND;

  private final AttitudeSamples sent;
  private final CorrectedSamples samples;
  private final Screen screen;

  /** One for each clock, the best first. */
  private final List<AttitudeFusion> fusions = new ArrayList<>();

  /** {@code velocity} gives the spacecraft's about the Earth in J2000 at a true time, or NaN. */
  public Trackers(
      AttitudeSamples sent,
      Map<Integer, List<StarTracker>> mountings,
      AttitudeLimits limits,
      ComputerClock clock,
      LongFunction<Vector3D> velocity) {
    this.sent = sent;
    samples = new CorrectedSamples(sent, mountings, clock, velocity);
    Turns turns = new Turns(samples);
    ShownNoise shown = turns.noise();
    IntFunction<Vector3D> declared = track -> samples.tracks.get(track).noise;
    // A burst of noise must not excuse itself, but it must show in the error.
    AttitudeSeries series =
        new AttitudeSeries(
            turns, shown.bySample(ShownNoise.Rank.LEAST, declared, WORST_NOISE), limits);
    IntFunction<Vector3D> noise = shown.bySample(ShownNoise.Rank.MOST, declared, WORST_NOISE);
    screen = new Screen(series, series::ownFault);
    for (Track.Timebase timebase : Track.Timebase.values()) {
      List<TrackerAttitude> trackers =
          samples.tracks.stream()
              .filter(track -> track.timebase == timebase && track.isMounted)
              .map(track -> track.unit)
              .distinct()
              .sorted()
              .map(unit -> sound(unit, timebase))
              .filter(own -> own.length > 0)
              .map(own -> new TrackerAttitude(turns, screen, noise, limits, own))
              .toList();
      if (!trackers.isEmpty()) {
        fusions.add(new AttitudeFusion(samples, trackers, noise, timebase));
      }
    }
  }

  /** Of samples with one time, the first is taken. */
  private int[] sound(int unit, Track.Timebase timebase) {
    int[] own = new int[samples.size()];
    int size = 0;
    for (int i = 0; i < own.length; i++) {
      Track track = samples.track(i);
      if (track.unit == unit
          && track.timebase == timebase
          && track.isMounted
          && screen.reason(i) == null
          && (size == 0 || samples.time(own[size - 1]) != samples.time(i))) {
        own[size++] = i;
      }
    }
    return Arrays.copyOf(own, size);
  }

  public AttitudeSamples samples() {
    return sent;
  }

  /** Null for a sound sample. */
  public @Nullable OutlierReason outlier(int sample) {
    return screen.reason(samples.placeOf(sample));
  }

  public boolean isMounted(int sample) {
    return samples.track(samples.placeOf(sample)).isMounted;
  }

  private Stream<TrackerAttitude> all() {
    return fusions.stream().flatMap(fusion -> fusion.trackers.stream());
  }

  /**
   * The earliest and latest times that the body has an attitude; the first is the larger if it has
   * none.
   */
  public long earliest() {
    return all().mapToLong(TrackerAttitude::earliest).min().orElse(Long.MAX_VALUE);
  }

  public long latest() {
    return all().mapToLong(TrackerAttitude::latest).max().orElse(Long.MIN_VALUE);
  }

  /**
   * How many sound samples from one time up to another are too far from their neighbours to be
   * interpolated.
   */
  public long unspanned(long from, long until) {
    return all().mapToLong(tracker -> tracker.unspanned(from, until)).sum();
  }

  /**
   * Between the trackers that are in true time, or on the computer's clock, from one time up to
   * another.
   */
  public List<Disagreement> disagreements(long from, long until) {
    return fusions.stream()
        .filter(fusion -> fusion.timebase != Track.Timebase.OWN)
        .flatMap(fusion -> fusion.bends.disagreements(from, until))
        .toList();
  }

  /**
   * The body's attitude at the first {@code count} true times, which are quickest in order. A
   * tracker whose times are not known is used only where no other sees.
   */
  public void bodyAt(long[] times, int count, FusedAttitudes into) {
    for (int i = 0; i < count; i++) {
      into.clear(i);
    }
    fusions.forEach(fusion -> fusion.fill(times, count, into));
  }
}
