package pdgs.flight.dynamics;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.State;

/**
 * The orbit through an outage, fitted by dynamics to the solutions on both sides.
 *
 * <p>It is a Kalman smoother about a first guess, run again about its own answer. What the forces
 * leave out is a Gauss-Markov acceleration, and the solutions' noise is the likeliest for the two
 * sides. If the sides then do not meet, the spacecraft has thrust at some time in the outage, and
 * enough random acceleration is allowed there to join them.
 */
public final class Bridge {
  /** A state, and a bound in metres on its position's error that holds 19 times in 20. */
  public record Node(long time, State state, double error) {}

  /**
   * The states at short steps through an outage.
   *
   * @param needsThrust the sides plainly do not lie on one free orbit
   */
  public record Fit(List<Node> nodes, boolean needsThrust) {}

  /** The bound, as a multiple of the root of the position's variance over all three axes. */
  private static final double SIGMAS = 2.3;

  /** The six parts of a state are this surprising together once in a hundred times. */
  private static final double UNEXPLAINED = 17;

  /** Neither noise nor the forces that are left out give this much. */
  private static final double PLAIN = 100;

  /** More surprise than this may be a burn too small to prove, and widens the bound. */
  private static final double USUAL = 2.5;

  /** One burn is a single chance event, not six. */
  private static final double ONE_BURN = 1.5;

  private static final int FEWEST_FOR_NOISE = 6;
  private static final int MAX_ROUNDS = 4;

  /** A round that moves the orbit by less than this, in metres, changes no force that counts. */
  private static final double SETTLED = 30;

  private final long[] times;
  private final @Nullable State[] solutions;

  /** The nodes at the outage's ends. */
  private final int start;

  private final int end;
  private Trajectory path;

  /** How surprising the far side was, with any thrust allowed for. */
  private double mismatch;

  private boolean needsThrust;

  private Bridge(NavigableMap<Long, State> known, long outage, Forces forces) {
    NavigableMap<Long, State> guess = firstGuess(known);
    times = guess.keySet().stream().mapToLong(Long::longValue).toArray();
    solutions = guess.keySet().stream().map(known::get).toArray(State[]::new);
    start = Arrays.binarySearch(times, outage);
    end = Arrays.binarySearch(times, requireNonNull(known.higherKey(outage)));
    path = new Trajectory(times, guess.values().toArray(State[]::new), forces);
  }

  /**
   * Fits the orbit from the solution at {@code outage} to the next.
   *
   * @param known solutions by their GPS times, ten seconds or more apart
   */
  public static Fit fit(NavigableMap<Long, State> known, long outage, Forces forces) {
    Bridge bridge = new Bridge(known, outage, forces);
    Noise noise = known.size() < FEWEST_FOR_NOISE ? Noise.TYPICAL : Noise.likeliest(bridge::cost);
    for (int round = 1; ; round++) {
      Estimate[] smoothed = bridge.smooth(noise);
      State[] guess = bridge.path.states;
      State[] states = new State[smoothed.length];
      Arrays.setAll(states, i -> smoothed[i].appliedTo(guess[i]));
      if (round == MAX_ROUNDS
          || IntStream.range(0, states.length)
              .allMatch(i -> states[i].position().distance(guess[i].position()) < SETTLED)) {
        return new Fit(bridge.nodes(states, smoothed, noise), bridge.needsThrust);
      }
      bridge.path = new Trajectory(bridge.times, states, forces);
    }
  }

  private List<Node> nodes(State[] states, Estimate[] smoothed, Noise noise) {
    double atEnds = Math.max(smoothed[start].positionVariance(), smoothed[end].positionVariance());
    double doubt = Math.max(0, mismatch / USUAL - 1);
    // No fit is believed to be much better than the solutions themselves.
    double floor = noise.position() * noise.position();
    List<Node> nodes = new ArrayList<>();
    for (int i = start; i <= end; i++) {
      double variance = smoothed[i].positionVariance();
      variance += doubt * Math.max(0, variance - atEnds) + floor;
      nodes.add(new Node(times[i], states[i], SIGMAS * Math.sqrt(variance)));
    }
    return nodes;
  }

  /** Between two solutions, fades from the one carried on to the other carried back. */
  private static NavigableMap<Long, State> firstGuess(NavigableMap<Long, State> known) {
    NavigableMap<Long, State> guess = new TreeMap<>(known);
    known.forEach(
        (time, state) -> {
          Map.Entry<Long, State> next = known.higherEntry(time);
          if (next != null) {
            long nanos = next.getKey() - time;
            State[] on = Coast.path(state, nanos / 1e9);
            State[] back = Coast.path(next.getValue(), -nanos / 1e9);
            for (int i = 1, steps = on.length - 1; i < steps; i++) {
              double s = (double) i / steps;
              guess.put(
                  time + nanos * i / steps,
                  new State(
                      new Vector3D(1 - s, on[i].position(), s, back[steps - i].position()),
                      new Vector3D(1 - s, on[i].velocity(), s, back[steps - i].velocity())));
            }
          }
        });
    return guess;
  }

  private double[] measured(int node) {
    return Trajectory.difference(requireNonNull(solutions[node]), path.states[node]);
  }

  private Estimate first(int node, Noise noise) {
    return Estimate.of(measured(node), noise, path.unmodelled.sigma());
  }

  private Estimate updated(Estimate carried, int node, Noise noise) {
    return solutions[node] == null ? carried : carried.updated(measured(node), noise);
  }

  /** Twice the negative log-likelihood of the two sides, each on its own. */
  private double cost(Noise noise) {
    double cost = 0;
    Estimate estimate = first(0, noise);
    for (int node = 0; node + 1 < times.length; node++) {
      if (node == start) {
        node = end - 1;
        estimate = first(end, noise);
      } else {
        estimate = updated(estimate.carried(path, node, noise, 0), node + 1, noise);
        cost += estimate.surprise + estimate.logVariance;
      }
    }
    return cost;
  }

  /** A step's share of the thrust. A burn near an end moves the orbit as much, in less time. */
  private double share(int node) {
    double s = (node + 0.5 - start) / (end - start);
    return s > 0 && s < 1 ? 1 / Math.sqrt(s * (1 - s)) : 0;
  }

  /** How surprising the far side is, given the near one and some thrust between. */
  private double surprise(Estimate near, Noise noise, double thrust) {
    Estimate estimate = near;
    for (int node = start; node < end; node++) {
      estimate = estimate.carried(path, node, noise, thrust * share(node));
    }
    return updated(estimate, end, noise).surprise;
  }

  private double thrust(Estimate near, Noise noise) {
    double free = surprise(near, noise, 0);
    needsThrust = free > PLAIN;
    if (free < UNEXPLAINED) {
      return 0;
    }
    double low = 1e-14;
    double high = 1e4;
    while (high > 1.3 * low) {
      double middle = Math.sqrt(low * high);
      if (surprise(near, noise, middle) > ONE_BURN) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private Estimate[] smooth(Noise noise) {
    Estimate[] carried = new Estimate[times.length];
    Estimate[] estimates = new Estimate[times.length];
    estimates[0] = first(0, noise);
    double thrust = 0;
    for (int node = 0; node + 1 < times.length; node++) {
      thrust = node == start ? thrust(estimates[node], noise) : thrust;
      carried[node + 1] = estimates[node].carried(path, node, noise, thrust * share(node));
      estimates[node + 1] = updated(carried[node + 1], node + 1, noise);
    }
    mismatch = estimates[end].surprise;
    for (int node = times.length - 2; node >= start; node--) {
      estimates[node] =
          estimates[node].smoothed(path.transition(node), carried[node + 1], estimates[node + 1]);
    }
    return estimates;
  }
}
