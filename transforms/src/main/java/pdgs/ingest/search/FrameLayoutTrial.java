package pdgs.ingest.search;

import static pdgs.link.SpacePackets.HEADER;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pdgs.ingest.packet.PointerRange;
import pdgs.link.Encapsulation;
import pdgs.link.FrameBytes;
import pdgs.link.FrameLayout;
import pdgs.link.SpacePackets;
import pdgs.link.TransferFrame;

/**
 * What a channel's frames say for one layout. Each range, from a pointer to the next, is walked by
 * its packets' lengths. Under the right layout they add up; under any other, or where there are no
 * packets, they seldom do.
 */
public final class FrameLayoutTrial {
  /** This many ranges that add up are no accident. */
  private static final int ENOUGH = 3;

  private static final int ENOUGH_UNLIKELY = 12;

  /** A trial is given up when so many more ranges are against it than for it. */
  private static final int HOPELESS = 24;

  private static final FrameLayout WITH_CONTROL_FIELD =
      new FrameLayout(0, FrameLayout.CONTROL_FIELD);

  private final FrameLayout layout;

  /** Ranges whose packets end at the next pointer, at the end of a zone, or in fill. */
  private int closed;

  /** Of those, the ones whose last packet goes on from one frame into another. */
  private int spanning;

  /** Ranges that are cut off by a loss, and have a whole packet before that. */
  private int open;

  /** Of the closed and the open, those whose headers all have the usual flags. */
  private int likely;

  private int against;

  /** Ranges that are all fill. */
  private int blank;

  /** The room that the first frame of each likely spanning range had for it. */
  private final BitSet rooms = new BitSet();

  /** By APID, the last packet's count; and how many packets have counted on from theirs. */
  private final Map<Integer, Integer> counts = new HashMap<>();

  private int counting;

  private FrameLayoutTrial(FrameLayout layout) {
    this.layout = layout;
  }

  /** The frames of each channel are together, and in order. */
  static FrameLayoutTrial of(List<TransferFrame> frames, FrameLayout layout) {
    FrameLayoutTrial trial = new FrameLayoutTrial(layout);
    List<FrameBytes> pieces = new ArrayList<>();
    for (int i = 0; i < frames.size() && trial.against < trial.agreeing() + HOPELESS; i++) {
      TransferFrame frame = frames.get(i);
      if (i > 0 && !frame.follows(frames.get(i - 1))) {
        trial.weigh(pieces, false, true);
      }
      trial.add(frame, pieces);
    }
    trial.weigh(pieces, false, true);
    return trial;
  }

  private void add(TransferFrame frame, List<FrameBytes> pieces) {
    int pointer = frame.pointer(layout);
    int start = frame.zoneStart(layout);
    int end = frame.zoneEnd(layout);
    if (pointer == TransferFrame.IDLE) {
      return;
    }
    if (pointer != TransferFrame.NO_HEADER && start + pointer >= end) {
      against++;
      pieces.clear();
      return;
    }
    int first = Math.min(start + pointer, end);
    if (!pieces.isEmpty() && first > start) {
      pieces.add(frame.content().slice(start, first));
    }
    if (first < end) {
      weigh(pieces, true, pointer == 0);
      pieces.add(frame.content().slice(first, end));
    }
  }

  /** Weighs a range, and empties it. */
  private void weigh(List<FrameBytes> pieces, boolean atPointer, boolean endsWithFrame) {
    if (pieces.isEmpty()) {
      return;
    }
    PointerRange range = new PointerRange(pieces, atPointer, endsWithFrame, true);
    byte[] data = new byte[range.length()];
    range.copyTo(data);
    data = Encapsulation.without(data, atPointer);
    int fill = endsWithFrame ? SpacePackets.fillStart(data, data.length) : data.length;
    boolean usual = true;
    int packets = 0;
    int at = 0;
    for (; at + HEADER <= data.length && at < fill; at += SpacePackets.size(data, at)) {
      if (SpacePackets.isCutIdle(data, at, data.length)
          || SpacePackets.isZeros(data, at)
          || (!SpacePackets.isLikely(data, at) && SpacePackets.version(data, at) != 0)) {
        break;
      }
      usual &= meet(data, at);
      packets++;
    }
    boolean exact = at == data.length;
    boolean filled =
        at < data.length && (at >= fill || SpacePackets.isCutIdle(data, at, data.length));
    boolean cut = !atPointer && at + HEADER > data.length;
    if (exact || (filled && usual && packets > 0)) {
      closed++;
      if (exact && pieces.size() > 1) {
        spanning++;
        if (usual) {
          rooms.set(pieces.get(0).length());
        }
      }
      likely += usual ? 1 : 0;
    } else if (cut && usual && packets > 1 && SpacePackets.isStandalone(data, 0)) {
      open++;
      likely++;
    } else if (filled && packets == 0) {
      blank += SpacePackets.startsIdle(data, 0, data.length) ? 0 : 1;
    } else if (!(cut && usual)) {
      against++;
    }
    pieces.clear();
  }

  /** Notes a packet's count, and tells whether its header is a likely one. */
  private boolean meet(byte[] data, int at) {
    if (SpacePackets.startsIdle(data, at, data.length)) {
      return true;
    }
    int count = SpacePackets.count(data, at);
    Integer last = counts.put(SpacePackets.apid(data, at), count);
    boolean countsOn = last != null && count == (last + 1) % SpacePackets.COUNT_MODULUS;
    // Any four bytes before zeros read as a packet of the least size.
    boolean isLikely =
        SpacePackets.size(data, at) > HEADER + 1
            ? countsOn || SpacePackets.isLikely(data, at)
            : countsOn && SpacePackets.isStandalone(data, at);
    counting += countsOn && isLikely ? 1 : 0;
    return isLikely;
  }

  public FrameLayout layout() {
    return layout;
  }

  public int agreeing() {
    return closed + open;
  }

  /** Whether nothing speaks against it, and enough for it. */
  boolean isFlawless() {
    return against == 0 && isSettled();
  }

  /** Whether any packet is seen to end with its zone, or to go on in the next. */
  public boolean showsZoneEnd() {
    return closed > 0;
  }

  /**
   * Whether the frames hold packets in this layout. Among thousands of layouts, some fit any frames
   * whose fields lie at fixed places, so one that was not expected needs signs of movement.
   */
  boolean holds(boolean expected) {
    if (expected) {
      return isSettled() || likely > against;
    }
    boolean counts = counting >= 2 && 4 * counting >= agreeing() && likely >= 2;
    return (layout.equals(WITH_CONTROL_FIELD) && isSettled())
        || (likely > against + blank && (counts || spansFrames()));
  }

  /** Whether the layout can be taken for the rest of the channel. */
  public boolean isSettled() {
    // Small numbers read as short packets with no flag set, which now and then add up.
    return (closed >= ENOUGH && likely >= ENOUGH && likely > against)
        || (closed >= ENOUGH_UNLIKELY && closed > ENOUGH_UNLIKELY * against);
  }

  public boolean hasSpanningPacket() {
    return spanning > 0;
  }

  /** Whether packets are seen to go on from frame to frame, as nothing but frames would have it. */
  public boolean spansFrames() {
    return rooms.cardinality() >= (counting > 0 ? 2 : ENOUGH) && likely > against;
  }

  /**
   * Whether it is clearly better than a rival with fewer bytes of its own. Where all packets have
   * one size, a trailer longer by that size adds up as well as the true one.
   */
  boolean beats(FrameLayoutTrial rival) {
    return 2 * agreeing() > 3 * rival.agreeing()
        || (agreeing() >= rival.agreeing()
            && (2 * spanning > 3 * rival.spanning || 2 * closed > 3 * rival.closed));
  }
}
