package pdgs.ingest.detect;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pdgs.link.FrameHeader;
import pdgs.link.TransferFrame;

/**
 * Finds, in one pass, what in a sample recurs as frame headers do: on one channel, with a count
 * that has gone on a little or is stuck, and at a steady distance from the last of its spacecraft.
 */
final class HeaderRepeats {
  /** Headers of one signature that lie a period apart, and the bytes that they span. */
  record Repeat(int signature, int first, int period, int bytes) {}

  private static final int NEAR_COUNT = 64;
  private static final int TABLE_BITS = 17;

  /** The signatures: 12 bits and a style for TM, 10 bits for AOS. */
  private static final int SIGNATURES = 1 << 12;

  private final byte[] sample;
  private final BitSet counting = new BitSet();
  private final BitSet recurring = new BitSet();

  HeaderRepeats(byte[] sample) {
    this.sample = sample;
    // By a hash of what lasts in a header: where it was last seen, plus one.
    int[] seen = new int[1 << TABLE_BITS];
    for (int at = 0; at + FrameHeader.SIZE <= sample.length; at++) {
      if (sample[at] < 0) {
        continue;
      }
      FrameHeader header = FrameHeader.at(sample, at);
      if (header.isValid()) {
        int slot = (int) ((header.lasting() * 0x9E3779B97F4A7C15L) >>> (64 - TABLE_BITS));
        int earlier = seen[slot] - 1;
        seen[slot] = at + 1;
        if (earlier >= 0 && at - earlier >= TransferFrame.MIN_LENGTH) {
          link(earlier, at, header);
        }
      }
    }
  }

  private void link(int earlier, int at, FrameHeader header) {
    FrameHeader last = FrameHeader.at(sample, earlier);
    int step = header.stepFrom(last);
    if (last.lasting() == header.lasting() && step <= NEAR_COUNT) {
      recurring.set(earlier);
      recurring.set(at);
      if (step > 0 || header.masterStepFrom(last) > 0) {
        counting.set(earlier);
        counting.set(at);
      }
    }
  }

  /** Whether a header here counts on from another, or on to one, and cannot be a packet's. */
  boolean counts(int at) {
    return counting.get(at) && !FrameHeader.at(sample, at).resemblesPacket();
  }

  /** The first places at which a signature recurs. */
  int[] places(int signature, int limit) {
    return recurring.stream()
        .filter(at -> FrameHeader.at(sample, at).signature() == signature)
        .limit(limit)
        .toArray();
  }

  /** The best of those that count, and then the best of those that need not. */
  List<Repeat> best(int each) {
    List<Repeat> best = new ArrayList<>(best(counting, each));
    best.addAll(best(recurring, each));
    return best;
  }

  private List<Repeat> best(BitSet marks, int limit) {
    List<Repeat> repeats = new ArrayList<>();
    Places[] bySignature = new Places[SIGNATURES];
    marks.stream()
        .forEach(
            at -> {
              int signature = FrameHeader.at(sample, at).signature();
              int index = signature >> 3 | (signature & 1);
              if (bySignature[index] == null) {
                bySignature[index] = new Places(signature);
              }
              bySignature[index].add(at);
            });
    for (Places places : bySignature) {
      if (places != null && places.best != null) {
        repeats.add(places.best);
      }
    }
    // Each constant column of the frames spans as much as their header, which comes first.
    int most = repeats.stream().mapToInt(Repeat::bytes).max().orElse(0);
    return repeats.stream()
        .filter(repeat -> 16L * repeat.bytes >= most)
        .sorted(
            Comparator.comparingInt((Repeat repeat) -> -(int) (4L * repeat.bytes / (most + 1)))
                .thenComparingInt(Repeat::first))
        .limit(limit)
        .toList();
  }

  /** Tallies the distances between one signature's headers. */
  private static final class Places {
    private final int signature;
    private final Map<Integer, Repeat> byPeriod = new HashMap<>();
    private @Nullable Repeat best;
    private int last = -1;

    Places(int signature) {
      this.signature = signature;
    }

    void add(int at) {
      int period = at - last;
      if (last >= 0 && period >= TransferFrame.MIN_LENGTH) {
        Repeat earlier = byPeriod.get(period);
        // Any two things are some distance apart, so the first pair counts for a frame at most.
        Repeat repeat =
            earlier == null
                ? new Repeat(
                    signature, last, period, Math.min(period, TransferFrame.MAX_LENGTH) / 2)
                : new Repeat(signature, earlier.first, period, earlier.bytes + period);
        byPeriod.put(period, repeat);
        best = best == null || repeat.bytes > best.bytes ? repeat : best;
      }
      last = at;
    }
  }
}
