package pdgs.ingest.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pdgs.ingest.detect.HeaderRepeats.Repeat;
import pdgs.link.FrameHeader;
import pdgs.link.FrameLayout;
import pdgs.link.TransferFrame;

/** Where in a sample bare frames may start: at a steady spacing, but for damage. */
record FrameGrid(int spacing, List<Integer> starts) {
  static final int MAX_SPACING = TransferFrame.MAX_LENGTH + FrameLayout.MAX_BYTES;

  private static final int CANDIDATES = 8;

  /** With no more frames than this, no channel need have two. */
  private static final int FEW_FRAMES = 64;

  /** The grids that a sample's headers suggest, the likelier first. */
  static List<FrameGrid> in(byte[] sample, @Nullable Integer length) {
    HeaderRepeats repeats = new HeaderRepeats(sample);
    Set<List<Integer>> tried = new HashSet<>();
    List<Repeat> candidates = new ArrayList<>(fromStart(sample, length));
    candidates.addAll(repeats.best(CANDIDATES));
    List<FrameGrid> grids = new ArrayList<>();
    for (Repeat repeat : candidates) {
      int[] places = repeats.places(repeat.signature(), FEW_FRAMES);
      for (int spacing : List.of(spacing(sample, repeat, places, repeats), repeat.period())) {
        boolean allowed =
            length == null
                ? spacing <= MAX_SPACING
                : spacing >= length && spacing <= length + FrameLayout.MAX_BYTES;
        if (allowed && tried.add(List.of(repeat.signature(), spacing))) {
          grids.add(lay(sample, spacing, signatures(sample, repeat, places, spacing, repeats)));
        }
      }
    }
    return grids.stream().filter(grid -> !grid.starts.isEmpty()).distinct().toList();
  }

  /** Most recordings start with a frame, and a very short one has nothing else to show. */
  private static List<Repeat> fromStart(byte[] sample, @Nullable Integer length) {
    int signature = signatureAt(sample, 0);
    if (signature < 0 || sample.length < TransferFrame.MIN_LENGTH) {
      return List.of();
    }
    if (length != null) {
      return List.of(new Repeat(signature, 0, length, 0));
    }
    List<Repeat> repeats = new ArrayList<>();
    for (int spacing = TransferFrame.MIN_LENGTH;
        spacing <= Math.min(MAX_SPACING, sample.length) && repeats.size() < 2;
        spacing++) {
      int frames = Math.min(FEW_FRAMES, sample.length / spacing);
      int alike = 1;
      for (int frame = 1; frame < frames && frame <= 2 * alike + 1; frame++) {
        alike += signatureAt(sample, frame * spacing) == signature ? 1 : 0;
      }
      if (frames == 1 ? spacing == sample.length : 3 * alike > 2 * frames) {
        repeats.add(new Repeat(signature, 0, spacing, 0));
      }
    }
    return repeats;
  }

  /** The period, or the part of it at which other spacecraft's frames or lone ones lie between. */
  private static int spacing(byte[] sample, Repeat repeat, int[] places, HeaderRepeats repeats) {
    int period = repeat.period();
    for (int parts = period / TransferFrame.MIN_LENGTH; parts > 1; parts--) {
      if (period % parts != 0) {
        continue;
      }
      int spacing = period / parts;
      long followed =
          Arrays.stream(places)
              .map(at -> at + spacing)
              .filter(at -> signatureAt(sample, at) == repeat.signature() || repeats.counts(at))
              .count();
      if (3 * followed > 2L * places.length) {
        return spacing;
      }
    }
    return period;
  }

  /** The repeat's own signature, and those that often count next to its headers. */
  private static BitSet signatures(
      byte[] sample, Repeat repeat, int[] places, int spacing, HeaderRepeats repeats) {
    BitSet signatures = new BitSet();
    signatures.set(repeat.signature());
    Map<Integer, Integer> neighbours = new HashMap<>();
    for (int place : places) {
      for (int at : new int[] {place - spacing, place + spacing}) {
        if (at >= 0 && repeats.counts(at)) {
          neighbours.merge(signatureAt(sample, at), 1, Integer::sum);
        }
      }
    }
    // Next to a frame that is cut short lies another's data, which may count too.
    neighbours.forEach(
        (signature, times) -> {
          if (times > places.length / 8) {
            signatures.set(signature);
          }
        });
    return signatures;
  }

  /** Takes each header that is a spacing from another, as the scanner will. */
  private static FrameGrid lay(byte[] sample, int spacing, BitSet signatures) {
    List<Integer> starts = new ArrayList<>();
    int due = 0;
    for (int at = 0; at + spacing <= sample.length; at++) {
      if (has(sample, at, signatures) && (at == due || has(sample, at + spacing, signatures))) {
        starts.add(at);
        due = at + spacing;
        // A frame that is cut short must not hide the next one.
        at = has(sample, due, signatures) ? due - 1 : at;
      }
    }
    return new FrameGrid(spacing, starts);
  }

  private static boolean has(byte[] sample, int at, BitSet signatures) {
    int signature = signatureAt(sample, at);
    return signature >= 0 && signatures.get(signature);
  }

  private static int signatureAt(byte[] sample, int at) {
    return at + FrameHeader.SIZE > sample.length || sample[at] < 0
        ? -1
        : FrameHeader.at(sample, at).signature();
  }

  int first() {
    return starts.get(0);
  }

  /** Whether so many frames make up most of the sample, from the first of them on. */
  boolean fills(byte[] sample, int frames) {
    return 2L * frames * spacing >= sample.length - first();
  }

  /** Whether most frames follow one another, where chance would give only scattered pairs. */
  boolean isSteady() {
    long following =
        IntStream.range(1, starts.size())
            .filter(i -> starts.get(i) - starts.get(i - 1) == spacing)
            .count();
    return 3 * following >= 2L * (starts.size() - 1);
  }

  /** Each frame, with whatever lies before the next. */
  List<byte[]> units(byte[] sample) {
    return starts.stream().map(at -> Arrays.copyOfRange(sample, at, at + spacing)).toList();
  }
}
