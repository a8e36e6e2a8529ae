package pdgs.flight.attitude;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.base.IndexSort;
import pdgs.flight.clock.ClockOffset;
import pdgs.flight.clock.ComputerClock;
import pdgs.flight.clock.TimeStatus;
import pdgs.flight.geometry.Aberration;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.geometry.Quaternions;
import pdgs.mission.StarTracker;
import pdgs.mission.layout.Validity;

/** A window's attitude samples in order of true time, and without aberration. */
final class CorrectedSamples {
  /** What a low orbit's speed displaces a star by. */
  private static final double ORBITAL_ABERRATION = 7900 / Aberration.LIGHT_SPEED;

  final List<Track> tracks = new ArrayList<>();
  private final AttitudeSamples sent;

  /** Each one's number among those sent, and the reverse. */
  private final int[] sources;

  private final int[] places;
  private final long[] times;
  private final int[] trackOf;

  /** By number among those sent. It is empty if the clock is in step. */
  private final float[] clockErrors;

  private final @Nullable Quaternions corrected;
  private final BitSet withoutVelocity = new BitSet();

  /** {@code velocity} gives the spacecraft's about the Earth in J2000, or NaN. */
  CorrectedSamples(
      AttitudeSamples sent,
      Map<Integer, List<StarTracker>> mountings,
      ComputerClock clock,
      LongFunction<Vector3D> velocity) {
    this.sent = sent;
    int size = sent.size();
    long[] trueTimes = sent.stamps();
    BitSet free = new BitSet();
    clockErrors = new float[clock.isAlwaysInStep() ? 0 : size];
    for (int i = 0; i < clockErrors.length; i++) {
      ClockOffset offset = clock.at(sent.time(i));
      trueTimes[i] -= offset.nanos();
      clockErrors[i] = (float) offset.error();
      free.set(i, offset.status() == TimeStatus.FREE);
    }
    if (clock.isAlwaysInStep()) {
      sources = new int[size];
      Arrays.setAll(sources, i -> i);
      places = sources;
      times = trueTimes;
    } else {
      sources =
          IndexSort.order(
              size,
              (a, b) ->
                  trueTimes[a] != trueTimes[b]
                      ? Long.compare(trueTimes[a], trueTimes[b])
                      : Integer.compare(a, b));
      places = new int[size];
      IntStream.range(0, size).forEach(i -> places[sources[i]] = i);
      times = Arrays.stream(sources).mapToLong(source -> trueTimes[source]).toArray();
    }
    trackOf = new int[size];
    TrackFinder finder = new TrackFinder(mountings);
    Arrays.setAll(trackOf, i -> finder.of(sources[i], free.get(sources[i])));
    corrected = sent.any(AttitudeSamples.ABERRATED) ? correct(velocity) : null;
  }

  /** Numbers the tracks as they are met. */
  private final class TrackFinder {
    private final Map<Integer, List<StarTracker>> mountings;
    private final Map<List<Object>, Integer> numbers = new HashMap<>();

    // Each unit's last track, and the stamps for which its mounting holds.
    private final int[] last = new int[Byte.MAX_VALUE];
    private final Validity[] holds = new Validity[last.length];

    TrackFinder(Map<Integer, List<StarTracker>> mountings) {
      this.mountings = mountings;
      Arrays.fill(holds, new Validity(0, 0));
    }

    int of(int source, boolean isFree) {
      int unit = sent.unit(source);
      Track.Timebase timebase =
          sent.is(source, AttitudeSamples.ADRIFT)
              ? Track.Timebase.OWN
              : isFree ? Track.Timebase.COMPUTER : Track.Timebase.TRUE;
      if (!holds[unit].holds(sent.time(source)) || tracks.get(last[unit]).timebase != timebase) {
        find(unit, timebase, sent.time(source));
      }
      return last[unit];
    }

    private void find(int unit, Track.Timebase timebase, long stamp) {
      List<StarTracker> all = mountings.getOrDefault(unit, List.of());
      StarTracker mounting =
          all.stream().filter(each -> each.validity().holds(stamp)).findAny().orElse(null);
      holds[unit] =
          mounting != null
              ? mounting.validity()
              : new Validity(
                  stamp,
                  all.stream()
                      .mapToLong(each -> each.validity().from())
                      .filter(from -> from > stamp)
                      .min()
                      .orElse(Long.MAX_VALUE));
      last[unit] =
          numbers.computeIfAbsent(
              List.of(
                  unit, timebase, mounting == null ? Long.MAX_VALUE : mounting.validity().from()),
              key -> {
                tracks.add(new Track(unit, timebase, mounting));
                return tracks.size() - 1;
              });
    }
  }

  private Quaternions correct(LongFunction<Vector3D> velocity) {
    Quaternions all = new Quaternions(size());
    for (int i = 0; i < size(); i++) {
      Quaternion seen = sent.quaternion(sources[i]);
      if (sent.is(sources[i], AttitudeSamples.ABERRATED)) {
        Vector3D own = velocity.apply(times[i]);
        withoutVelocity.set(i, own.isNaN());
        seen =
            Aberration.corrected(
                seen, Aberration.earthVelocity(times[i]).add(own.isNaN() ? Vector3D.ZERO : own));
      }
      all.set(i, seen);
    }
    return all;
  }

  int size() {
    return times.length;
  }

  int placeOf(int source) {
    return places[source];
  }

  long time(int i) {
    return times[i];
  }

  int trackNumber(int i) {
    return trackOf[i];
  }

  Track track(int i) {
    return tracks.get(trackOf[i]);
  }

  boolean isMistimed(int i) {
    return sent.is(sources[i], AttitudeSamples.MISTIMED);
  }

  Quaternion quaternion(int i) {
    return corrected == null ? sent.quaternion(sources[i]) : corrected.get(i);
  }

  /** The body's attitude, if its tracker is mounted. */
  Quaternion body(int i) {
    return quaternion(i).times(track(i).fromBody);
  }

  /** Whether two were sent the same, to the last bit. */
  boolean areSame(int one, int other) {
    return sent.areSame(sources[one], sources[other]);
  }

  /** In degrees a second; NaN where there is none. */
  double rate(int i, int axis) {
    return sent.rate(sources[i], axis);
  }

  /** A bound in seconds, if it is in true time. */
  double clockError(int i) {
    return clockErrors.length == 0 ? 0 : clockErrors[sources[i]];
  }

  /** The aberration that may be left in it, in radians. */
  double aberration(int i) {
    return withoutVelocity.get(i) ? ORBITAL_ABERRATION : 0;
  }
}
