package pdgs.ingest.search;

import static pdgs.link.FrameLayout.MAX_BYTES;
import static pdgs.link.SpacePackets.HEADER;

import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import pdgs.link.FrameLayout;
import pdgs.link.SpacePackets;
import pdgs.link.TransferFrame;

/**
 * Finds where the packets lie in a channel's frames. The pointers propose insert zones, the
 * packets' lengths propose trailers, and a {@link FrameLayoutTrial} decides.
 */
final class FrameLayoutSearch {
  /** An insert zone is dropped when so many more pointers miss a header than meet one. */
  private static final int HOPELESS = 8;

  private final List<TransferFrame> frames;

  /** The frames of each channel are together, and in order. */
  FrameLayoutSearch(List<TransferFrame> frames) {
    this.frames = frames;
  }

  /** The layout in which the frames hold packets. Null if there is none, or two are as good. */
  @Nullable FrameLayoutTrial find(FrameLayout expected, boolean anyInsertZone) {
    FrameLayoutTrial usual = FrameLayoutTrial.of(frames, expected);
    if (usual.isFlawless()) {
      return usual;
    }
    FrameLayoutTrial best = null;
    boolean tied = false;
    int room = Math.min(MAX_BYTES, frames.get(0).zoneLength(FrameLayout.PLAIN) - HEADER);
    int widest = anyInsertZone ? room : expected.insertZone();
    for (int insertZone = anyInsertZone ? 0 : widest; insertZone <= widest; insertZone++) {
      FrameLayout layout = new FrameLayout(insertZone, 0);
      FrameLayoutTrial trial = pointsAtHeaders(layout) ? withBestTrailer(layout, expected) : null;
      if (trial != null && (best == null || trial.agreeing() >= best.agreeing())) {
        tied = best != null && trial.agreeing() == best.agreeing();
        best = trial;
      }
    }
    if (usual.holds(true) && (best == null || !best.beats(usual))) {
      return usual;
    }
    return tied ? null : best;
  }

  private boolean pointsAtHeaders(FrameLayout layout) {
    int met = 0;
    int missed = 0;
    for (int i = 0; i < frames.size() && missed < met + HOPELESS; i++) {
      TransferFrame frame = frames.get(i);
      int pointer = frame.pointer(layout);
      int at = frame.zoneStart(layout) + pointer;
      if (isHeader(frame, at)) {
        met++;
      } else if (pointer < TransferFrame.IDLE) {
        missed++;
      }
    }
    return met > missed;
  }

  private static boolean isHeader(TransferFrame frame, int at) {
    byte[] data = frame.bytes();
    return at + HEADER <= data.length
        && !SpacePackets.isZeros(data, at)
        && (SpacePackets.version(data, at) == 0 || SpacePackets.isLikely(data, at));
  }

  private @Nullable FrameLayoutTrial withBestTrailer(FrameLayout bare, FrameLayout expected) {
    FrameLayoutTrial best = null;
    for (int trailer : trailers(bare)) {
      FrameLayoutTrial trial =
          FrameLayoutTrial.of(frames, new FrameLayout(bare.insertZone(), trailer));
      if (trial.holds(trial.layout().equals(expected)) && (best == null || trial.beats(best))) {
        best = trial;
      }
    }
    return best;
  }

  /** None, a control field, and the shortest and the commonest of those that packets imply. */
  private SortedSet<Integer> trailers(FrameLayout bare) {
    int[] votes = new int[MAX_BYTES + 1];
    int previous = -1;
    for (int i = 0; i < frames.size(); i++) {
      int pointer = frames.get(i).pointer(bare);
      if (i > 0 && !frames.get(i).follows(frames.get(i - 1))) {
        previous = -1;
      }
      if (pointer < TransferFrame.IDLE) {
        if (previous >= 0) {
          vote(frames.get(previous), bare, i - previous, pointer, votes);
        }
        previous = i;
      }
    }
    int most = Arrays.stream(votes).max().orElseThrow();
    SortedSet<Integer> trailers = new TreeSet<>(List.of(0, FrameLayout.CONTROL_FIELD));
    for (int least : new int[] {most, (most + 1) / 2}) {
      int trailer = 0;
      while (votes[trailer] < least) {
        trailer++;
      }
      trailers.add(trailer);
    }
    return trailers;
  }

  /**
   * Supposes each packet of a frame to be its last, and so to end at {@code nextPointer} in the
   * frame that comes {@code zones} later.
   */
  private static void vote(
      TransferFrame frame, FrameLayout bare, int zones, int nextPointer, int[] votes) {
    byte[] data = frame.bytes();
    int start = frame.zoneStart(bare);
    int end = frame.zoneEnd(bare);
    for (int at = start + frame.pointer(bare); isHeader(frame, at); ) {
      int next = at + SpacePackets.size(data, at);
      int covered = next - start - nextPointer;
      int trailer = end - start - covered / zones;
      boolean spans = zones > 1 || nextPointer > 0;
      if (covered % zones == 0
          && trailer >= 0
          && trailer <= MAX_BYTES
          && at + HEADER <= end - trailer
          && (spans || (SpacePackets.isLikely(data, at) && isForeign(data, next, end)))) {
        votes[trailer]++;
      }
      at = next;
    }
  }

  /** Whether the bytes after a packet are neither fill nor another packet. */
  private static boolean isForeign(byte[] data, int at, int end) {
    return at < SpacePackets.fillStart(data, end)
        && !SpacePackets.startsIdle(data, at, end)
        && !(at + HEADER <= end
            && SpacePackets.isLikely(data, at)
            && at + SpacePackets.size(data, at) <= end);
  }
}
