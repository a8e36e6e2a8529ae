package pdgs.store;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.packet.PacketSink;
import pdgs.packet.Reception;
import pdgs.packet.RejectReason;

/** What a sample of a store gives, when it is read in one format. */
final class Trial implements PacketSink {
  static final int SAMPLE = 256 << 10;

  /** So many packets end to end are no chance, even if few of their APIDs come again. */
  private static final int LONG_CHAIN = 16;

  long packetBytes;
  private long rejectBytes;

  private final long start;
  private final long end;
  private final int prefix;

  /**
   * The sample's bytes from each packet's start to the next one's, where no reject lies between.
   */
  private final BitSet joined = new BitSet();

  private final BitSet starts = new BitSet();
  private final BitSet apids = new BitSet();
  private long last = -1;
  private long lastEnd = Long.MIN_VALUE;
  private int packets;
  private int rejects;

  /** The packets that have an annotation, and no reject before that. */
  private int annotated;

  private boolean afterReject;

  private Trial(long start, int prefix) {
    this.start = start;
    this.prefix = prefix;
    end = start + SAMPLE;
  }

  static Trial of(PacketStore store, Mission mission, long offset) {
    Trial trial = new Trial(offset, store.format().spacing().prefix());
    ScanPoint from = offset == 0 ? ScanPoint.START : ScanPoint.guess(offset);
    try (PacketSource scanner =
        store.format().container() == Container.PACKETS
            ? PacketScanner.open(store, mission, from, SAMPLE)
            : Containers.open(store, mission, from)) {
      scanner.scanTo(trial.end, trial);
    }
    return trial;
  }

  /** Whether it is packets end to end, with some damage. */
  boolean isMostlyJoined() {
    return 4 * rejectBytes < joined.cardinality() && 10 * rejects < packets;
  }

  /** Framing earns nothing, or a long prefix would explain anything. Fewer rejects settle a tie. */
  boolean isBetterThan(Trial other) {
    return 4 * packetBytes - rejectBytes > 4 * other.packetBytes - other.rejectBytes;
  }

  /**
   * Whether it gives clearly more packets, or half the breaks between them. In a much damaged store
   * any prefix passes some damage off as framing, but does neither.
   */
  boolean isClearlyBetterThan(Trial other) {
    return 8 * packetBytes > 9 * other.packetBytes || 2 * rejects <= other.rejects;
  }

  /** Whether APIDs come again, and packets mostly follow one another. Chance seldom gives both. */
  boolean isOrderly() {
    return 2 * apids.cardinality() < packets && 2 * rejects < packets;
  }

  /** Small numbers pass for an annotation here and there, but not time after time. */
  boolean isAnnotated() {
    return 3 * annotated > 2 * packets && (annotated > 8 || packetBytes > rejectBytes);
  }

  /**
   * Whether packets follow one another across every place of a frame of this length. In frames they
   * cannot, since a header comes between.
   */
  boolean crossesFrames(int spacing) {
    int[] crossings = new int[spacing];
    joined.stream().forEach(at -> crossings[at % spacing]++);
    return (isOrderly() || (packets >= LONG_CHAIN && isMostlyJoined()))
        && 4L * spacing * Arrays.stream(crossings).min().orElse(0) > packetBytes + rejectBytes;
  }

  /** Whether the packets' own rhythm accounts for a repeat at this spacing. */
  boolean keepsStepWith(int spacing) {
    long inStep =
        starts.stream()
            .filter(
                at -> starts.get(at + spacing) || (starts.nextSetBit(at + 1) - at) % spacing == 0)
            .count();
    return 2 * inStep > starts.cardinality();
  }

  // Some scanners go further than they are asked to, and all must be held to the same bytes.
  @Override
  public void packet(
      PacketKind kind,
      byte[] data,
      int at,
      int length,
      long offset,
      @Nullable Reception reception) {
    if (offset < end) {
      // A scanner lets a prefix be cut short, which is a break all the same.
      if (!afterReject && offset < lastEnd + prefix) {
        rejects++;
        afterReject = true;
      }
      packetBytes += length;
      packets++;
      apids.set(kind.apid(data, at));
      annotated += reception == null || afterReject ? 0 : 1;
      if (!afterReject && last >= start && last < offset) {
        joined.set((int) (last - start), (int) (offset - start));
        starts.set((int) (last - start));
      }
      last = offset;
      lastEnd = offset + length;
      afterReject = false;
    }
  }

  @Override
  public void reject(RejectReason reason, byte[] data, int at, int length, long offset) {
    rejectBytes += Math.max(0, Math.min(length, end - offset));
    rejects += offset < end ? 1 : 0;
    afterReject = true;
  }
}
