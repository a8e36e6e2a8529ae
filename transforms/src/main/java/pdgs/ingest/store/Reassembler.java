package pdgs.ingest.store;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import pdgs.ingest.packet.ChannelListener;
import pdgs.ingest.packet.PointerRange;
import pdgs.link.Encapsulation;
import pdgs.link.FrameBytes;
import pdgs.link.FrameCount;
import pdgs.link.PacketZone;
import pdgs.link.SpacePackets;
import pdgs.link.UslpHeader;

/**
 * Gathers one virtual channel's bytes from one first header pointer to the next, which must be
 * whole packets. A lost frame ends the range, so no packet is spliced across one.
 */
final class Reassembler {
  /** A range longer than the largest packet and two frames cannot be one. */
  private static final int MAX_RANGE = SpacePackets.MAX_SIZE + 2 * UslpHeader.MAX_LENGTH;

  /** A count this near to the one before a jump takes the jump back. */
  private static final int NEAR_FRAMES = 8;

  /**
   * What it carries from one frame to the next.
   *
   * @param count the last frame's
   * @param crc of the last frame's packet zone
   * @param stuck whether the last two frames had one count
   * @param jump where the count jumped to the last frame's, if it did
   * @param uncounted whether the range has a join that no frame count vouches for
   */
  record Carried(
      @Nullable FrameCount count,
      int crc,
      boolean stuck,
      @Nullable Jump jump,
      boolean uncounted,
      List<FrameBytes> range)
      implements Serializable {
    static final Carried NOTHING = new Carried(null, 0, false, null, false, List.of());
  }

  /**
   * A jump in the count, which the next frame may yet show to be one wild count.
   *
   * @param from the count before it
   */
  record Jump(FrameCount from, int lost) implements Serializable {}

  private final List<FrameBytes> range;
  private @Nullable FrameCount lastCount;
  private int lastCrc;
  private boolean stuck;
  private @Nullable Jump jump;
  private boolean uncounted;
  private int length;

  Reassembler(Carried carried) {
    range = new ArrayList<>(carried.range);
    lastCount = carried.count;
    lastCrc = carried.crc;
    stuck = carried.stuck;
    jump = carried.jump;
    uncounted = carried.uncounted;
    length = range.stream().mapToInt(FrameBytes::length).sum();
  }

  Carried carried() {
    return new Carried(lastCount, lastCrc, stuck, jump, uncounted, List.copyOf(range));
  }

  /** Takes a frame that has no packets: only its count matters. */
  void skip(FrameBytes frame, FrameCount count, ChannelListener listener) {
    interrupt(listener);
    add(PacketZone.none(frame, count), listener);
  }

  /**
   * Hears of a frame that has a count in its series, but packets of another's, which reports any
   * loss.
   */
  void pass(FrameCount count, ChannelListener listener) {
    if (lastCount != null && count.stepFrom(lastCount) > 1) {
      interrupt(listener);
    }
    lastCount = count;
  }

  /** Whether its frames have no count, which would show a loss. */
  boolean isUncounted() {
    return lastCount != null && lastCount.modulus() == 1;
  }

  void add(PacketZone zone, ChannelListener listener) {
    FrameBytes content = zone.frame();
    int start = zone.start();
    int first = zone.first();
    int end = zone.end();
    CRC32C crc = new CRC32C();
    crc.update(content.bytes(), start, end - start);
    FrameBytes head = content.slice(start, first);
    FrameBytes rest = content.slice(first, end);
    FrameCount last = lastCount;
    if (last != null) {
      if (repeats(zone.count(), last, (int) crc.getValue(), head, rest)) {
        listener.framing(content.length());
        return;
      }
      count(zone.count(), last, zone.idle(), rest, listener);
    }
    lastCount = zone.count();
    lastCrc = (int) crc.getValue();
    if (zone.idle()) {
      listener.framing(content.length());
      return;
    }
    listener.framing(content.length() - (end - start));
    append(head, listener);
    if (rest.length() > 0) {
      PacketOrder order = uncounted ? order(rest) : PacketOrder.NEXT;
      close(
          true,
          first == start,
          order == PacketOrder.NEXT || order == PacketOrder.UNKNOWN,
          listener);
      range.add(rest);
      length = rest.length();
    }
  }

  /** Whether the frame is the last one again, or one that the range already holds. */
  private boolean repeats(
      FrameCount next, FrameCount last, int crc, FrameBytes head, FrameBytes rest) {
    int back = last.stepFrom(next);
    if (back == 0) {
      // Under a stuck count, equal frames may be successive parts of one long packet.
      boolean successive =
          rest.length() == 0
              && (next.master() == FrameCount.NONE ? stuck : next.masterStepFrom(last) != 0);
      return crc == lastCrc && !successive;
    }
    int index = range.size() - 1 - back;
    // In a very long range, an 8-bit count that goes on by one also seems to have gone back.
    return index >= 0
        && next.stepFrom(last) != 1
        && Arrays.equals(range.get(index).bytes(), (index == 0 ? rest : head).bytes());
  }

  private void count(
      FrameCount next, FrameCount last, boolean idle, FrameBytes rest, ChannelListener listener) {
    int step = next.stepFrom(last);
    stuck = step == 0;
    uncounted |= stuck && !range.isEmpty() && next.masterStepFrom(last) != 1;
    int across = jump == null ? 0 : next.stepFrom(jump.from);
    if (jump != null && across > 0 && across <= NEAR_FRAMES && step > NEAR_FRAMES) {
      jump = null;
      listener.lostFrames(Math.max(0, across - 2));
    } else {
      countLoss(listener);
      // Idle frames need not count, and a count that runs back is another recording's.
      boolean isLoss = step > 1 && !(idle && range.isEmpty()) && !runsBack(next, step, rest);
      jump = step > 1 ? new Jump(last, isLoss ? step - 1 : 0) : null;
    }
    if (step > 1) {
      interrupt(listener);
    }
  }

  /** Reports the last jump, which nothing can now take back. */
  void countLoss(ChannelListener listener) {
    if (jump != null) {
      listener.lostFrames(jump.lost);
    }
    jump = null;
  }

  /**
   * A count of 8 bits has too few to tell a step back from a long loss, so the packets are asked.
   */
  private boolean runsBack(FrameCount next, int step, FrameBytes rest) {
    PacketOrder order = next.modulus() > 1 << 8 ? PacketOrder.UNKNOWN : order(rest);
    return order == PacketOrder.UNKNOWN ? step > next.modulus() / 2 : order == PacketOrder.EARLIER;
  }

  private PacketOrder order(FrameBytes next) {
    byte[] before = new byte[length];
    new PointerRange(range, false, false, true).copyTo(before);
    return PacketOrder.of(
        Encapsulation.without(before, false), Encapsulation.without(next.bytes(), false));
  }

  private void append(FrameBytes piece, ChannelListener listener) {
    if (length > MAX_RANGE) {
      interrupt(listener);
    }
    if (piece.length() == 0) {
      return;
    }
    if (range.isEmpty()) {
      listener.fragment(piece);
    } else {
      range.add(piece);
      length += piece.length();
    }
  }

  /** Ends the range where no header is known to follow. */
  void interrupt(ChannelListener listener) {
    close(false, true, true, listener);
  }

  private void close(
      boolean closed, boolean endsWithFrame, boolean unbroken, ChannelListener listener) {
    if (!range.isEmpty()) {
      listener.range(new PointerRange(range, closed, endsWithFrame, unbroken));
    }
    range.clear();
    length = 0;
    uncounted = false;
  }
}
