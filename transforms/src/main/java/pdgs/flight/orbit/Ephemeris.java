package pdgs.flight.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import pdgs.flight.dynamics.Bridge;
import pdgs.flight.dynamics.Coast;
import pdgs.flight.dynamics.Forces;
import pdgs.flight.geometry.HermiteCurve;
import pdgs.flight.geometry.State;
import pdgs.flight.screening.OutlierReason;
import pdgs.flight.screening.Screen;
import pdgs.flight.screening.Series;
import pdgs.mission.OrbitSource;
import pdgs.time.GpsTime;

/**
 * The state at any time between sound solutions. It depends only on those within {@link #margin},
 * so no boundary shows.
 */
public final class Ephemeris {
  /** A solution, and why it is not used if it is an outlier. */
  public record Epoch(Solution solution, @Nullable OutlierReason outlier) {}

  /** Up to this, a curve through two solutions is as good as a fit, and far quicker. */
  private static final long LONGEST_CURVE = 90 * GpsTime.SECOND;

  /** A fit takes solutions from this long on each side, and no closer together than that. */
  private static final long SIDE = 600 * GpsTime.SECOND;

  private static final long SIDE_STEP = 9_500_000_000L;

  private final List<Solution> solutions;
  private final OrbitLimits limits;
  private final Forces forces;
  private final OrbitSeries series;

  /** Null where the solutions were screened before. */
  private final @Nullable Screen screen;

  private final List<Epoch> epochs = new ArrayList<>();

  /** The numbers and times of the solutions that are used. */
  private final int[] sound;

  private final long[] times;
  private final Scatter scatter;

  /** Each table asks for the same outages again. */
  private final Map<Integer, Span.Fitted> fits = new HashMap<>();

  private final Map<Long, List<Bridge.Node>> given = new HashMap<>();
  private int freshFits;

  // The last span asked for, since samples come in order.
  private int before = -1;
  private Span span = Span.MISSING;

  /** Of several sound solutions for one epoch, the first is taken. */
  public Ephemeris(List<Solution> ordered, OrbitSource source, long maxGapNs, Forces forces) {
    this(ordered, OrbitLimits.of(source, maxGapNs), forces, true);
  }

  /**
   * Of solutions that are known to be sound.
   *
   * @param bridges the fits that were made of them, by the starts of their outages
   */
  public static Ephemeris ofSound(
      List<Solution> ordered,
      Map<Long, List<Bridge.Node>> bridges,
      OrbitLimits limits,
      Forces forces) {
    Ephemeris ephemeris = new Ephemeris(ordered, limits, forces, false);
    ephemeris.given.putAll(bridges);
    return ephemeris;
  }

  private Ephemeris(List<Solution> ordered, OrbitLimits limits, Forces forces, boolean screens) {
    solutions = ordered;
    this.limits = limits;
    this.forces = forces;
    series = new OrbitSeries(ordered, limits);
    screen = screens ? new Screen(series, series::ownFault) : null;
    IntStream.Builder used = IntStream.builder();
    long last = GpsTime.NONE;
    for (int i = 0; i < ordered.size(); i++) {
      OutlierReason reason = screen == null ? null : screen.reason(i);
      if (reason != null) {
        epochs.add(new Epoch(ordered.get(i), reason));
      } else if (series.time(i) != last) {
        epochs.add(new Epoch(ordered.get(i), null));
        used.add(i);
        last = series.time(i);
      }
    }
    sound = used.build().toArray();
    times = Arrays.stream(sound).mapToLong(series::time).toArray();
    scatter =
        new Scatter(times, series.rules().reach(), i -> series.residual(sound[i], sound[i + 1]));
  }

  /** How far from a time a solution can matter to the state there. */
  public static long margin(OrbitLimits limits) {
    Series.Rules rules = OrbitSeries.rules(limits);
    return Math.max(limits.maxGapNs(), rules.reach())
        + Math.max(SIDE, rules.reach())
        + rules.margin()
        + 2 * OrbitSeries.noiseBlock(limits);
  }

  boolean isSound(int solution) {
    return screen == null || screen.reason(solution) == null;
  }

  /** Every outlier, and one sound solution for each epoch that has any. */
  public List<Epoch> epochs() {
    return epochs;
  }

  /** The starts of the outages, among those asked for so far, that only thrust can explain. */
  public LongStream manoeuvres() {
    return fits.entrySet().stream()
        .filter(fit -> fit.getValue().needsThrust)
        .mapToLong(fit -> times[fit.getKey()]);
  }

  /** How many of the outages asked for so far had to be fitted here. */
  public int freshFits() {
    return freshFits;
  }

  /** The fit of each long outage that reaches into a span of time, in order. */
  public List<List<Bridge.Node>> bridges(long from, long until) {
    List<List<Bridge.Node>> bridges = new ArrayList<>();
    for (int i = 0; i + 1 < times.length; i++) {
      if (times[i + 1] - times[i] > LONGEST_CURVE
          && times[i] < until
          && times[i + 1] >= from
          && spanAfter(i) instanceof Span.Fitted fitted) {
        bridges.add(fitted.nodes);
      }
    }
    return bridges;
  }

  /** Gives the fixes at the first {@code count} times, which are quickest in order. */
  public void at(long[] wanted, int count, EphemerisStates into) {
    for (int i = 0; i < count; i++) {
      if (before >= 0 && wanted[i] > times[before] && wanted[i] < times[before + 1]) {
        span.put(wanted[i], into, i);
      } else {
        seek(wanted[i], into, i);
      }
    }
  }

  private void seek(long time, EphemerisStates into, int place) {
    boolean isNext =
        before >= 0
            && before + 2 < times.length
            && time > times[before + 1]
            && time < times[before + 2];
    int found = isNext ? -before - 3 : Arrays.binarySearch(times, time);
    if (found >= 0) {
      State state = sound(found).state();
      into.set(
          place, PositionStatus.INTERPOLATED, state.position(), state.velocity(), error(found));
    } else if (found == -1 || -found - 1 == times.length) {
      into.clear(place);
    } else {
      before = -found - 2;
      span = spanAfter(before);
      span.put(time, into, place);
    }
  }

  private Solution sound(int i) {
    return solutions.get(sound[i]);
  }

  /** A solution that shows no scatter is known only to be no outlier. */
  private double error(int i) {
    double error = scatter.at(i);
    return Double.isNaN(error) ? series.allowance(sound[i], 0) : error;
  }

  private Span spanAfter(int i) {
    long length = times[i + 1] - times[i];
    boolean isRegular = length <= limits.periodNs() * 3 / 2;
    if ((!isRegular && length > limits.maxGapNs()) || !joins(i)) {
      return Span.MISSING;
    }
    PositionStatus status = isRegular ? PositionStatus.INTERPOLATED : PositionStatus.BRIDGED;
    if (length > LONGEST_CURVE) {
      return fits.computeIfAbsent(i, any -> new Span.Fitted(status, fit(i)));
    }
    return Span.Curved.of(
        status,
        sound(i),
        sound(i + 1),
        series.residual(sound[i], sound[i + 1]),
        Math.max(error(i), error(i + 1)));
  }

  /** Whether there is no jump in the step after a solution. */
  private boolean joins(int i) {
    if (screen != null) {
      return screen.joins(sound[i], sound[i + 1]);
    }
    return (sound(i).unit() == sound(i + 1).unit() && isSteady(i))
        || givenFit(i) != null
        || series.links(sound[i], sound[i + 1]);
  }

  /** A fit counts only if it is whole, and of these very solutions. */
  private @Nullable List<Bridge.Node> givenFit(int i) {
    List<Bridge.Node> nodes = given.get(times[i]);
    return nodes != null
            && nodes.get(0).time() == times[i]
            && nodes.get(nodes.size() - 1).time() == times[i + 1]
        ? nodes
        : null;
  }

  private Bridge.Fit fit(int i) {
    List<Bridge.Node> nodes = givenFit(i);
    if (nodes != null) {
      return new Bridge.Fit(nodes, false);
    }
    freshFits++;
    return Bridge.fit(sides(i), times[i], forces);
  }

  /** Solutions to both sides of the step after one, as far as any manoeuvre or other outage. */
  private NavigableMap<Long, State> sides(int i) {
    NavigableMap<Long, State> sides = new TreeMap<>();
    for (int direction : new int[] {-1, 1}) {
      int edge = direction < 0 ? i : i + 1;
      int taken = edge;
      sides.put(times[edge], sound(edge).state());
      for (int at = edge + direction;
          at >= 0
              && at < times.length
              && Math.abs(times[at] - times[edge]) <= SIDE
              && isSteady(Math.min(at, at - direction));
          at += direction) {
        if (Math.abs(times[at] - times[taken]) >= SIDE_STEP) {
          sides.put(times[at], sound(at).state());
          taken = at;
        }
      }
    }
    return sides;
  }

  private boolean isSteady(int i) {
    return times[i + 1] - times[i] <= series.rules().reach()
        && series.follows(sound[i], sound[i + 1]);
  }

  /**
   * A position's distance from where its nearest sound neighbours put it, or NaN if it has none.
   */
  public double residual(Solution solution) {
    long time = solution.time();
    long reach = series.rules().reach();
    int found = Arrays.binarySearch(times, time);
    int last = found >= 0 ? found - 1 : -found - 2;
    int next = found >= 0 ? found + 1 : -found - 1;
    boolean hasLast = last >= 0 && time - times[last] <= reach;
    boolean hasNext = next < times.length && times[next] - time <= reach;
    if (!hasLast && !hasNext) {
      return Double.NaN;
    }
    Solution one = sound(hasLast ? last : next);
    State expected =
        hasLast && hasNext
            ? new HermiteCurve(one.state(), sound(next).state(), one.secondsTo(sound(next)))
                .at(one.secondsTo(solution) / one.secondsTo(sound(next)))
            : Coast.to(one.state(), one.secondsTo(solution));
    return expected.position().distance(solution.state().position());
  }
}
