package pdgs.instruments.nomad;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pdgs.level1.assembly.Piece;

/**
 * Works out the line at which each run of UVIS packets starts, as no packet says. A run's own signs
 * come first, then its neighbours' places with the lost packets counted in, and last of all line 0.
 */
final class UvisPlacement {
  private static final int UNKNOWN = -1;
  private static final int MOST_LINES = 15;

  /** A wait this many times longer than the others is the one between two frames. */
  private static final int PAUSE = 4;

  private final List<UvisRun> runs;

  /** By run: the lines in a full packet, and the line of its first packet. */
  private final int[] packing;

  private final int[] starts;

  UvisPlacement(List<UvisRun> runs) {
    this.runs = runs;
    packing = new int[runs.size()];
    starts = new int[runs.size()];
    int from = 0;
    for (int to = 1; to <= runs.size(); to++) {
      if (to == runs.size() || !continuesShape(to)) {
        Arrays.fill(packing, from, to, fullPacket(runs.subList(from, to)));
        from = to;
      }
    }
    for (int i = 0; i < runs.size(); i++) {
      starts[i] = fromOwnSigns(i);
      starts[i] = starts[i] == UNKNOWN ? fromPrevious(i) : starts[i];
    }
    for (int i = runs.size() - 2; i >= 0; i--) {
      starts[i] = starts[i] == UNKNOWN ? fromNext(i) : starts[i];
    }
    for (int i = 0; i < runs.size(); i++) {
      starts[i] = starts[i] == UNKNOWN ? Math.max(0, fromPrevious(i)) : starts[i];
    }
  }

  int start(int run) {
    return starts[run];
  }

  /** Whether a run's first packet is of the frame in which the previous run broke off. */
  boolean resumesFrame(int i) {
    if (lost(i) < 0 || !runs.get(i).hasSettingsOf(runs.get(i - 1))) {
      return false;
    }
    int end = runs.get(i - 1).end(starts[i - 1]);
    return end > 0 && starts[i] >= end && lost(i) < packets(i, 0);
  }

  private int lost(int i) {
    return i == 0 ? UNKNOWN : runs.get(i).lostSince(runs.get(i - 1));
  }

  private boolean continuesShape(int i) {
    return lost(i) >= 0 && runs.get(i).shape().equals(runs.get(i - 1).shape());
  }

  /** The packets that take a frame from this line to its end. */
  private int packets(int i, int line) {
    return (runs.get(i).shape().lines() - line + packing[i] - 1) / packing[i];
  }

  private static int fullPacket(List<UvisRun> alike) {
    int most =
        alike.stream()
            .flatMapToInt(run -> IntStream.range(0, run.size()).map(run::lines))
            .max()
            .orElseThrow();
    boolean onlyTails =
        most == alike.get(0).shape().lines() % MOST_LINES
            && alike.stream().allMatch(run -> run.size() == 1);
    return onlyTails ? MOST_LINES : most;
  }

  private int fromOwnSigns(int i) {
    UvisRun run = runs.get(i);
    // With nothing lost, only a change of settings can have ended the previous run.
    if (lost(i) == 0 || packets(i, 0) == 1) {
      return 0;
    }
    for (int k = 0; k < run.size(); k++) {
      // An observation's first packet can be short without ending anything.
      boolean isTail = k > 0 || run.lines(k) == run.shape().lines() % packing[i];
      if (run.lines(k) < packing[i] && isTail) {
        return fromFrameEnd(run, k);
      }
    }
    return fromPause(i);
  }

  /** The run's start if this packet ends a frame; unknown if the lines before it do not add up. */
  private static int fromFrameEnd(UvisRun run, int last) {
    int line = 0;
    for (int k = last; k >= 0 && line >= 0; k--) {
      line = (line == 0 ? run.shape().lines() : line) - run.lines(k);
    }
    return Math.max(line, UNKNOWN);
  }

  /** One of any frame's worth of waits is between frames, and may stand out. */
  private int fromPause(int i) {
    List<Piece> pieces = runs.get(i).pieces();
    int perFrame = packets(i, 0);
    if (pieces.size() <= perFrame) {
      return UNKNOWN;
    }
    double[] waits = new double[perFrame];
    Arrays.setAll(waits, k -> (double) pieces.get(k + 1).filedAt() - pieces.get(k).filedAt());
    int longest = IntStream.range(0, perFrame).reduce(0, (a, b) -> waits[b] > waits[a] ? b : a);
    boolean standsOut =
        IntStream.range(0, perFrame)
            .allMatch(k -> k == longest || PAUSE * waits[k] < waits[longest]);
    return standsOut ? (perFrame - 1 - longest) * packing[i] : UNKNOWN;
  }

  private int fromPrevious(int i) {
    if (lost(i) < 0 || starts[i - 1] == UNKNOWN) {
      return UNKNOWN;
    }
    int end = runs.get(i - 1).end(starts[i - 1]);
    int owed = end == 0 ? 0 : packets(i - 1, end);
    if (lost(i) >= owed) {
      return ((lost(i) - owed) % packets(i, 0)) * packing[i];
    }
    return runs.get(i).hasSettingsOf(runs.get(i - 1)) ? end + lost(i) * packing[i] : 0;
  }

  private int fromNext(int i) {
    UvisRun run = runs.get(i);
    if (starts[i + 1] == UNKNOWN
        || !continuesShape(i + 1)
        || IntStream.range(0, run.size()).anyMatch(k -> run.lines(k) != packing[i])) {
      return UNKNOWN;
    }
    int packet = starts[i + 1] / packing[i] - lost(i + 1) - run.size();
    return Math.floorMod(packet, packets(i, 0)) * packing[i];
  }
}
