package pdgs.ingest.detect;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.ingest.packet.PacketSink;
import pdgs.ingest.packet.Reception;
import pdgs.ingest.packet.RejectReason;
import pdgs.ingest.store.Container;
import pdgs.ingest.store.Containers;
import pdgs.ingest.store.PacketSource;
import pdgs.ingest.store.PacketStore;
import pdgs.ingest.store.ScanPoint;
import pdgs.ingest.store.StoreFormat;
import pdgs.link.TransferFrame;
import pdgs.mission.Checksum;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;

/**
 * A sample of a store, read in one format and scored. Each byte earns points for how well the
 * reading accounts for it:
 *
 * <pre>
 *  4  of a packet that is borne out, and is like the others of its APID
 *  2  of any other packet that is borne out, or of a frame
 *  1  of a prefix, padding or annotation before such a packet
 *  0  of an idle packet or a reject
 * -2  of a packet that nothing bears out, which may be invented
 * </pre>
 *
 * <p>So a prefix that hides packets loses to one that finds them. The weights were chosen on some
 * 2,000 stores, real and made; docs/containers.md says what they get wrong.
 */
final class FormatTrial implements PacketSink {
  static final int SAMPLE = 256 << 10;

  /** What a byte earns at most. */
  static final int FULL = 4;

  private static final int HALF = 2;

  /** Tables of small numbers read as packets shorter than this, but seldom count by one too. */
  private static final int MIN_SIZE = 10;

  /** A header alone vouches for no more bytes than the longest frame has. */
  private static final int MAX_VOUCHED = TransferFrame.MAX_LENGTH;

  private final StoreFormat format;
  private final long end;
  private final Map<Integer, Integer> counts = new HashMap<>();
  private final CRC32C crc = new CRC32C();

  /** The points of each unbroken series of packets, the last of which is still open. */
  private final List<Long> series = new ArrayList<>();

  private long open;
  private long doubtfulBytes;
  private long packetBytes;
  private long frames;
  private long lastEnd;
  private long lastHash = -1;
  private boolean broken;

  private FormatTrial(StoreFormat format, long start) {
    this.format = format;
    end = start + SAMPLE;
    lastEnd = start;
    broken = start > 0;
  }

  static FormatTrial of(PacketStore store, Mission mission, long offset) {
    FormatTrial trial = new FormatTrial(store.format(), offset);
    ScanPoint from = offset == 0 ? ScanPoint.START : ScanPoint.guess(offset);
    try (PacketSource scanner = Containers.scanner(store, mission, from, SAMPLE)) {
      scanner.scanTo(trial.end, trial);
    }
    trial.endSeries();
    return trial;
  }

  StoreFormat format() {
    return format;
  }

  boolean hasPackets() {
    return lastHash >= 0;
  }

  /**
   * @param frame the spacing of the frames that the sample may hold instead, or zero. Packets that
   *     are read out of frames break at every header, so a series earns only what it has beyond one
   *     frame's worth
   */
  long score(int frame) {
    LongStream points =
        format.frames() == null
            ? series.stream().mapToLong(Long::longValue)
            : LongStream.of(HALF * frames * frame);
    long unbroken = points.map(each -> Math.max(0, each - (long) FULL * frame)).sum();
    return unbroken + HALF * (format.frames() == null ? -doubtfulBytes : packetBytes);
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
    if (offset >= end) {
      return;
    }
    boolean bare = format.container() == Container.ANNOTATED && reception == null;
    // A scanner lets a prefix be cut short, which is a break all the same.
    if (bare || offset < lastEnd + format.spacing().prefix()) {
      endSeries();
    }
    long points = points(kind, data, at, length);
    if (points > 0 && !broken) {
      // Idle packets fill frames at fixed places, and a prefix before them could hide all the rest.
      open += kind.format().idle() ? 0 : points + offset - lastEnd;
    } else if (kind.format().checksum() == Checksum.NONE) {
      doubtfulBytes += length;
    }
    packetBytes += kind.format().idle() ? 0 : length;
    lastEnd = offset + length;
    broken = bare;
  }

  /** What a packet earns if it follows another. Zero if its header is no likelier than chance. */
  private long points(PacketKind kind, byte[] data, int at, int length) {
    int count = kind.sequenceCount(data, at);
    Integer last = counts.put(kind.apid(data, at), count);
    boolean checked = kind.format().checksum() != Checksum.NONE;
    boolean standalone = !kind.isSegment(data, at);
    boolean countsOn = last != null && ((count - last) & (kind.countModulus() - 1)) == 1;
    crc.reset();
    crc.update(data, at, length);
    // The fill of idle frames can read as one packet over and over.
    boolean repeats = crc.getValue() == lastHash;
    lastHash = crc.getValue();
    if (!checked && !countsOn && (length < MIN_SIZE || (last == null && !standalone))) {
      return 0;
    }
    int vouched =
        checked
            ? length
            : standalone && last != null && !repeats ? Math.min(length, MAX_VOUCHED) : 0;
    return (long) HALF * (length + vouched);
  }

  @Override
  public void reject(RejectReason reason, byte[] data, int at, int length, long offset) {
    endSeries();
  }

  private void endSeries() {
    if (open > 0) {
      series.add(open);
    }
    open = 0;
    broken = true;
  }

  @Override
  public void count(Tally.Measure measure, long count) {
    frames += measure == Tally.Measure.FRAMES ? count : 0;
  }
}
