package pdgs.ingest.search;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pdgs.ingest.packet.PacketRecognizer;
import pdgs.ingest.packet.Spacing;
import pdgs.mission.Catalogue;
import pdgs.mission.PacketKind;

/**
 * Follows the packets' lengths from a known start. Where that plainly works there is nothing to
 * search for, and a clean store costs no more than this.
 */
public final class PlainWalk {
  private static final int NONE = -1;

  /** A series of this many headers is taken to have met the true one. */
  private static final int SETTLED = 8;

  /** How many bytes are tried for such a series. */
  private static final int ENTRIES = 1 << 17;

  private final Catalogue catalogue;

  private final PacketRecognizer recognizer;

  /** By APID, the number of its last packet so far. */
  private final int[] last;

  private SearchRange range = new SearchRange(new byte[0], 0, 0, 0, false, false);
  private Spacing spacing = Spacing.NONE;
  private int length;
  private int[] at = new int[1024];

  /** For each packet, the one before it and the one after it on its APID. */
  private int[] before = new int[1024];

  private int[] after = new int[1024];

  public PlainWalk(Catalogue catalogue) {
    this.catalogue = catalogue;
    recognizer = new PacketRecognizer(catalogue);
    last = new int[catalogue.apids()];
  }

  /**
   * The index of each packet from the range's start to its end, or null where there is any doubt.
   *
   * @param inSync whether a packet's prefix starts the range; otherwise its first packets are
   *     passed over
   */
  public int @Nullable [] follow(SearchRange within, Spacing spaced, boolean inSync) {
    int[] packets = tile(within, spaced, inSync);
    if (packets == null) {
      return null;
    }
    link();
    boolean steady = true;
    for (int packet = 0; packet < length; packet++) {
      if (before[packet] == NONE
          ? !follows(packet, after[packet])
          : !follows(before[packet], packet)) {
        steady = false;
        if (!isSound(packet)) {
          return null;
        }
      }
    }
    return steady || !hidesAwaitedPacket() ? packets : null;
  }

  /** The same, wherever the lengths lead through the range at all. */
  int @Nullable [] tile(SearchRange within, Spacing spaced, boolean inSync) {
    range = within;
    spacing = spaced;
    recognizer.view(range.data(), range.end(), range.endsStore());
    return tiles(inSync ? range.from() : entry()) ? Arrays.copyOf(at, length) : null;
  }

  /** Where the unit after the one at an index starts, or {@link #NONE} if no packet is there. */
  private int next(int unit) {
    int packet = unit + spacing.prefix();
    PacketKind kind = recognizer.verify(packet);
    return kind == null
        ? NONE
        : packet
            + spacing.padded(
                kind, range.data(), packet, kind.size(range.data(), packet), range.end());
  }

  private int entry() {
    for (int start = range.from(); start < Math.min(range.to(), range.from() + ENTRIES); start++) {
      int unit = start;
      for (int hop = 0; hop < SETTLED && unit != NONE; hop++) {
        int next = next(unit);
        unit =
            next == NONE
                    || kindAt(unit + spacing.prefix())
                            .sequenceFlags(range.data(), unit + spacing.prefix())
                        == 0
                ? NONE
                : next;
      }
      if (unit != NONE) {
        return unit;
      }
    }
    return NONE;
  }

  private boolean tiles(int start) {
    length = 0;
    int unit = start;
    while (unit != NONE && unit < range.to()) {
      int next = next(unit);
      if (next != NONE) {
        at = length < at.length ? at : Arrays.copyOf(at, 2 * length);
        at[length++] = unit + spacing.prefix();
      }
      unit = next;
    }
    return unit != NONE && length > 0;
  }

  private void link() {
    if (before.length < length) {
      before = new int[at.length];
      after = new int[at.length];
    }
    Arrays.fill(last, NONE);
    for (int packet = 0; packet < length; packet++) {
      int apid = kindAt(at[packet]).apid(range.data(), at[packet]);
      before[packet] = last[apid];
      after[packet] = NONE;
      if (last[apid] != NONE) {
        after[last[apid]] = packet;
      }
      last[apid] = packet;
    }
  }

  private PacketKind kindAt(int index) {
    return requireNonNull(catalogue.kindAt(range.data(), index, range.end() - index));
  }

  private int sizeAt(int index) {
    return kindAt(index).size(range.data(), index);
  }

  /** How far the counter goes between the headers at two indexes. */
  private int step(int earlier, int later) {
    PacketKind kind = kindAt(later);
    return (kind.sequenceCount(range.data(), later)
            - kindAt(earlier).sequenceCount(range.data(), earlier))
        & (Math.max(1, kind.countModulus()) - 1);
  }

  private boolean follows(int earlier, int later) {
    return earlier != NONE && later != NONE && step(at[earlier], at[later]) == 1;
  }

  private boolean isSound(int packet) {
    return !kindAt(at[packet]).isSegment(range.data(), at[packet])
        || follows(packet, after[packet])
        || isAlike(before[packet], at[packet])
        || isAlike(after[packet], at[packet]);
  }

  private boolean isAlike(int packet, int index) {
    return packet != NONE && sizeAt(at[packet]) == sizeAt(index);
  }

  /**
   * Whether a packet or prefix holds a header that its APID's counter has room for. Lost bytes or a
   * wrong length can bring the walk back onto a true header, over the packets between.
   */
  private boolean hidesAwaitedPacket() {
    byte[] data = range.data();
    boolean[] starts = new boolean[1 << 16];
    int[] coming = last.clone();
    for (int packet = length - 1; packet >= 0; packet--) {
      starts[firstWord(at[packet])] = true;
      coming[kindAt(at[packet]).apid(data, at[packet])] = packet;
    }
    Arrays.fill(last, NONE);
    for (int packet = 0; packet < length; packet++) {
      int apid = kindAt(at[packet]).apid(data, at[packet]);
      last[apid] = packet;
      coming[apid] = after[packet];
      int end = packet + 1 < length ? at[packet + 1] : at[packet] + sizeAt(at[packet]);
      for (int inner = at[packet] + 1; inner < end; inner++) {
        PacketKind kind = starts[firstWord(inner)] ? recognizer.verify(inner) : null;
        if (kind != null
            && isAwaited(inner, last[kind.apid(data, inner)], coming[kind.apid(data, inner)])) {
          return true;
        }
      }
    }
    return false;
  }

  private int firstWord(int index) {
    return (range.data()[index] & 0xFF) << 8
        | (range.data()[Math.min(index + 1, range.end() - 1)] & 0xFF);
  }

  private boolean isAwaited(int index, int earlier, int later) {
    if (earlier == NONE || later == NONE) {
      return earlier == NONE
          ? later != NONE && step(index, at[later]) == 1 && isAlike(later, index)
          : step(at[earlier], index) == 1 && isAlike(earlier, index);
    }
    int room = step(at[earlier], at[later]);
    int step = step(at[earlier], index);
    boolean alike = isAlike(earlier, index) || isAlike(later, index);
    return room == 0
        ? step == 0 && alike
        : step > 0 && step < room && (alike || step == 1 || 2 * step == room);
  }
}
