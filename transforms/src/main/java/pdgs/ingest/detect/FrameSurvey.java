package pdgs.ingest.detect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import pdgs.base.Crc16;
import pdgs.ingest.search.ChannelPlan;
import pdgs.ingest.search.FrameLayoutTrial;
import pdgs.ingest.store.FrameFormat;
import pdgs.link.ChannelCode;
import pdgs.link.FrameHeader;
import pdgs.link.FrameLayout;
import pdgs.link.TransferFrame;

/**
 * What a sample's supposed frames show: a CRC, counts that run, and where their packets lie.
 *
 * <p>Each is given with all the bytes up to the next one, of which the last may be a ground
 * station's.
 */
final class FrameSurvey {
  private static final int CRC_PROBES = 16;

  /** A channel that so many frames do not settle is left to the scan. */
  private static final int SEARCHED = 96;

  /** A count that goes on by more than this shows nothing. */
  private static final int NEAR_COUNT = 8;

  /** Ordered from the least evidence to the most. */
  static final Comparator<FrameSurvey> BY_EVIDENCE =
      Comparator.<FrameSurvey, Boolean>comparing(survey -> survey.crc)
          .thenComparing(FrameSurvey::spansFrames)
          .thenComparing(
              survey -> survey.trials.stream().mapToInt(FrameLayoutTrial::agreeing).sum())
          .thenComparing(survey -> survey.counting + survey.masterCounting);

  private final FrameHints hints;
  private final Map<Integer, FrameLayout> declared;
  private final Map<Integer, FrameLayout> usual = new TreeMap<>();
  private final Map<Integer, FrameLayout> settled = new TreeMap<>();
  private final List<FrameLayoutTrial> trials = new ArrayList<>();
  private final List<TransferFrame> frames;
  private final int room;
  private final boolean crc;
  private int length;
  private int counting;
  private int masterCounting;
  private int compared;
  private int channels;

  /**
   * @param units at least one, all of one length
   * @param exact whether they are known to be frames and nothing more
   * @param declared the mission's AOS layouts
   */
  FrameSurvey(
      List<byte[]> units, boolean exact, FrameHints hints, Map<Integer, FrameLayout> declared) {
    this.hints = hints;
    this.declared = declared;
    room = units.get(0).length;
    length = hints.length() != null ? hints.length() : Math.min(room, TransferFrame.MAX_LENGTH);
    boolean fixed = exact || hints.length() != null;
    int checked = crcLength(units, fixed ? length : room - FrameLayout.MAX_BYTES);
    crc = hints.crc() != null ? hints.crc() : checked > 0;
    length = crc && checked > 0 ? checked : length;
    List<TransferFrame> found = read(units);
    int spare = crc || fixed ? 0 : spare(found);
    length -= spare;
    frames = spare == 0 ? found : read(units);
    weighCounts();
  }

  /** The shortest length at which the CRC holds in a good share of the frames, or zero. */
  private int crcLength(List<byte[]> units, int shortest) {
    int probes = Math.min(CRC_PROBES, units.size());
    int[] votes = new int[length + 1];
    Set<FrameHeader> headers = new HashSet<>();
    for (int probe = 0; probe < probes; probe++) {
      byte[] unit = units.get(probe * units.size() / probes);
      headers.add(FrameHeader.at(unit, 0));
      int from = Math.max(shortest, TransferFrame.MIN_LENGTH) - 1;
      for (int at = from, state = Crc16.of(unit, 0, from); at < length; at++) {
        state = Crc16.next(state, unit[at]);
        votes[at + 1] += state == 0 ? 1 : 0;
      }
    }
    int best = 0;
    for (int size = 1; size <= length; size++) {
      // Among hundreds of lengths, one frame would find one by chance.
      boolean credible = size == length || (votes[size] > 1 && headers.size() > 1);
      best = credible && votes[size] > votes[best] ? size : best;
    }
    return 4 * votes[best] >= probes ? best : 0;
  }

  /** Cuts the frames to their length, and looks for each channel's packets. */
  private List<TransferFrame> read(List<byte[]> units) {
    usual.clear();
    settled.clear();
    trials.clear();
    List<TransferFrame> found =
        units.stream()
            .filter(unit -> !crc || TransferFrame.crcHolds(unit, 0, length))
            .map(unit -> TransferFrame.of(unit, 0, length - (crc ? 2 : 0), 0, 0))
            .toList();
    List<TransferFrame> eligible =
        found.stream()
            .filter(frame -> !frame.header().isIdle() && !frame.header().deniesPackets())
            .toList();
    group(eligible, FrameHeader::masterChannel).forEach(this::search);
    return found;
  }

  private void search(int masterChannel, List<TransferFrame> all) {
    Map<Integer, List<TransferFrame>> byChannel = group(all, FrameHeader::channel);
    List<FrameLayoutTrial> found = new ArrayList<>();
    byChannel.forEach(
        (channel, own) -> {
          FrameLayoutTrial trial = plan().search(own.subList(0, Math.min(own.size(), SEARCHED)));
          if (trial != null) {
            found.add(trial);
          }
          if (trial != null && trial.isSettled()) {
            settled.put(channel, trial.layout());
            usual.putIfAbsent(masterChannel, trial.layout());
          }
        });
    // Channels that are each too short to tell may do so together.
    FrameLayoutTrial together =
        usual.containsKey(masterChannel) || byChannel.size() == 1
            ? null
            : plan()
                .search(byChannel.values().stream().flatMap(List::stream).limit(SEARCHED).toList());
    if (together != null && together.isSettled()) {
      usual.put(masterChannel, together.layout());
    }
    trials.addAll(together == null ? found : List.of(together));
  }

  private static Map<Integer, List<TransferFrame>> group(
      List<TransferFrame> frames, ToIntFunction<FrameHeader> key) {
    Map<Integer, List<TransferFrame>> groups = new TreeMap<>();
    for (TransferFrame frame : frames) {
      groups.computeIfAbsent(key.applyAsInt(frame.header()), id -> new ArrayList<>()).add(frame);
    }
    return groups;
  }

  /** The bytes that every channel leaves at the end, unless they can be an AOS control field. */
  private int spare(List<TransferFrame> found) {
    int spare = usual.values().stream().mapToInt(FrameLayout::trailer).min().orElse(0);
    for (FrameLayout layout : settled.values()) {
      spare = Math.min(spare, layout.trailer());
    }
    FrameHeader header = found.get(0).header();
    boolean own =
        header.isAos()
            && (spare == FrameLayout.CONTROL_FIELD || declared.containsKey(header.spacecraft()));
    return own || length - spare < TransferFrame.MIN_LENGTH ? 0 : spare;
  }

  private void weighCounts() {
    Map<Integer, FrameHeader> last = new HashMap<>();
    FrameHeader previous = null;
    for (int i = 0; i < frames.size(); i++) {
      FrameHeader header = frames.get(i).header();
      FrameHeader earlier = last.put(header.channel(), header);
      if (earlier != null && !frames.get(i).repeats(frames.get(i - 1))) {
        boolean counts = isNear(header.stepFrom(earlier));
        boolean masterCounts = previous != null && isNear(header.masterStepFrom(previous));
        // Idle frames need not count.
        compared += counts || masterCounts || !header.isIdle() ? 1 : 0;
        counting += counts || masterCounts ? 1 : 0;
        masterCounting += counts && masterCounts ? 1 : 0;
      }
      previous = header;
    }
    channels = last.size();
  }

  private static boolean isNear(int step) {
    return step > 0 && step <= NEAR_COUNT;
  }

  private ChannelPlan plan() {
    return new ChannelPlan(declared, hints.packetChannels(), usual, settled);
  }

  /** The frames that pass their CRC, if they have one. */
  int size() {
    return frames.size();
  }

  boolean resemblesPackets() {
    return 2 * frames.stream().filter(frame -> frame.header().resemblesPacket()).count() > size();
  }

  boolean hasCrc() {
    return crc && !frames.isEmpty();
  }

  boolean spansFrames() {
    return trials.stream().anyMatch(FrameLayoutTrial::spansFrames);
  }

  /** Whether the pointers lead to packets. */
  boolean holdsPackets() {
    return !trials.isEmpty();
  }

  /** Whether they do with no insert zone or gap, which a prefix before packets could pass for. */
  boolean holdsPlainPackets() {
    return trials.stream()
        .anyMatch(
            trial ->
                trial.layout().insertZone() == 0 && (length == room || trial.hasSpanningPacket()));
  }

  /** Whether most frames count on from the last of their channel. */
  boolean counts() {
    return 2 * counting > compared && counting > channels;
  }

  /** Whether both of a TM header's counts run, as no two fields of a packet are likely to. */
  boolean countsTwice() {
    return masterCounting >= NEAR_COUNT && 2 * masterCounting > compared;
  }

  /**
   * @param code of CADUs; one with no Reed-Solomon code is cut to the frames' length
   * @param beyond the bytes from one frame or CADU to the next that the survey was not given
   * @param first the store's offset of the first one
   */
  FrameFormat format(@Nullable ChannelCode code, int beyond, long first) {
    int gap = room - length + beyond;
    boolean uncoded = code != null && code.reedSolomon() == null;
    return new FrameFormat(
        length,
        crc,
        gap,
        first <= gap ? (int) first : 0,
        signatures(),
        plan(),
        code != null && uncoded ? ChannelCode.uncoded(length, code.randomiser()) : code,
        hints.cadus().markers(),
        false);
  }

  /** Those that more than a stray frame has. */
  private List<Integer> signatures() {
    return group(frames, FrameHeader::signature).entrySet().stream()
        .filter(entry -> entry.getValue().size() > Math.min(2, frames.size() / 8))
        .map(Map.Entry::getKey)
        .toList();
  }
}
