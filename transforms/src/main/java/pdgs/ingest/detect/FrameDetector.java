package pdgs.ingest.detect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import pdgs.ingest.search.ChannelPlan;
import pdgs.ingest.store.Container;
import pdgs.ingest.store.FrameFormat;
import pdgs.ingest.store.StoreFormat;
import pdgs.link.ChannelCode;
import pdgs.link.FrameHeader;
import pdgs.link.Marker;
import pdgs.link.Randomiser;
import pdgs.link.TransferFrame;
import pdgs.mission.Mission;

/** Tells whether a store holds frames or CADUs, and how to read them. */
record FrameDetector(Mission mission, FormatHints hints) {
  /** Markers at one spacing this often are CADUs, even if nothing in them can be read. */
  private static final int MANY_MARKERS = 4;

  /** Counts are all that unreadable frames show, and fewer may run by chance. */
  private static final int MANY_FRAMES = 8;

  private static final int LIKELY_GRIDS = 3;

  private record Candidate(FrameGrid grid, FrameSurvey survey) {}

  /** How much a grid shows of frames. Packets of one size repeat as frames do. */
  private enum Signs {
    NONE,
    /** Packets with a prefix could show as much. */
    WEAK,
    /** Only packets that lie end to end could. */
    STRONG
  }

  /** Null unless the sample, which starts at {@code offset}, looks like frames. */
  @Nullable StoreFormat detect(byte[] sample, long offset) {
    if (isText(sample)) {
      return null;
    }
    FrameFormat cadus = hints.allows(Container.CADU) ? cadus(sample, offset) : null;
    if (cadus != null) {
      return StoreFormat.of(Container.CADU, cadus);
    }
    if (!hints.allows(Container.FRAMES)) {
      return null;
    }
    FrameFormat frames = uslp().frames(sample, offset);
    frames = frames == null ? frames(sample, offset) : frames;
    return frames == null ? null : StoreFormat.of(Container.FRAMES, frames);
  }

  /** The user's word stands, and a store with no such frames then goes to the rejects whole. */
  StoreFormat asHinted(Container container) {
    int length = Objects.requireNonNullElse(hints.frames().length(), TransferFrame.MAX_LENGTH);
    return StoreFormat.of(container, unreadable(container, length));
  }

  /** A format in which only a CRC can make a frame. */
  private FrameFormat unreadable(Container container, int length) {
    FrameHints frames = hints.frames();
    return new FrameFormat(
        length,
        true,
        0,
        0,
        List.of(),
        new ChannelPlan(mission.aosLayouts(), frames.packetChannels(), Map.of(), Map.of()),
        container == Container.CADU ? ChannelCode.uncoded(length, Randomiser.NONE) : null,
        frames.cadus().markers(),
        false);
  }

  /** Numbered lines of one length count as frames do, but have no control character. */
  private static boolean isText(byte[] sample) {
    for (byte each : sample) {
      if (each >= 0 && each < '\t') {
        return false;
      }
    }
    return true;
  }

  private UslpDetector uslp() {
    return new UslpDetector(mission.uslpLayouts(), hints.frames());
  }

  private FrameSurvey survey(List<byte[]> units, boolean exact) {
    return new FrameSurvey(units, exact, hints.frames(), mission.aosLayouts());
  }

  private @Nullable FrameFormat cadus(byte[] sample, long offset) {
    CaduPatterns patterns = new CaduPatterns(sample, hints.frames());
    if (patterns.room() < TransferFrame.MIN_LENGTH) {
      return null;
    }
    FrameGrid grid = patterns.grid();
    List<ChannelCode> coded = patterns.coded();
    List<ChannelCode> codes = coded.isEmpty() ? patterns.uncoded() : coded;
    FrameFormat uslp = uslp().cadus(patterns, codes, offset + grid.first());
    if (uslp != null) {
      return uslp;
    }
    ChannelCode best = null;
    FrameSurvey shown = null;
    for (ChannelCode code : codes) {
      List<byte[]> frames = patterns.frames(code);
      FrameSurvey survey = frames.isEmpty() ? null : survey(frames, !coded.isEmpty());
      if (survey != null
          && (shown == null
              || FrameSurvey.BY_EVIDENCE.thenComparing(FrameSurvey::size).compare(survey, shown)
                  > 0)) {
        best = code;
        shown = survey;
      }
    }
    if (best != null && shown != null && isCadus(sample, grid, shown, !coded.isEmpty())) {
      return shown.format(best, patterns.room() - best.blockLength(), offset + grid.first());
    }
    return patterns.repeats() >= MANY_MARKERS
            && new PacketsThroughFrames(sample, grid).gap() == PacketsThroughFrames.NONE
        ? unreadable(Container.CADU, Math.min(patterns.room(), TransferFrame.MAX_LENGTH))
        : null;
  }

  /** The marker also serves as a prefix of bare packets, and packets may quote CADUs. */
  private boolean isCadus(byte[] sample, FrameGrid grid, FrameSurvey survey, boolean coded) {
    if (hints.container() == Container.CADU) {
      return true;
    }
    if (coded || isProven(survey)) {
      return grid.fills(sample, grid.starts().size())
          || new PacketsThroughFrames(sample, grid).gap() != 0;
    }
    boolean holds = survey.holdsPackets();
    int gap =
        holds || survey.counts() || (survey.hasCrc() && !survey.resemblesPackets())
            ? new PacketsThroughFrames(sample, grid).gap()
            : 0;
    return gap == PacketsThroughFrames.NONE || (holds && gap >= Marker.SIZE + FrameHeader.SIZE);
  }

  private @Nullable FrameFormat frames(byte[] sample, long offset) {
    Map<Integer, Integer> gaps = new HashMap<>();
    ToIntFunction<FrameGrid> packetGap =
        grid ->
            gaps.computeIfAbsent(
                grid.spacing(), any -> new PacketsThroughFrames(sample, grid).gap());
    List<Candidate> readings = new ArrayList<>();
    for (FrameGrid grid : FrameGrid.in(sample, hints.frames().length())) {
      // Packets of one size suggest many grids, which would take long to survey.
      if (readings.size() >= LIKELY_GRIDS && packetGap.applyAsInt(grid) == 0) {
        break;
      }
      FrameSurvey survey = survey(grid.units(sample), false);
      readings.add(new Candidate(grid, survey));
      if (isProven(survey) && grid.fills(sample, survey.size())) {
        return survey.format(null, 0, offset + grid.first());
      }
    }
    return readings.stream()
        .sorted(Comparator.comparing(Candidate::survey, FrameSurvey.BY_EVIDENCE).reversed())
        .filter(reading -> isFrames(sample, offset, reading, packetGap))
        .findFirst()
        .map(reading -> reading.survey.format(null, 0, offset + reading.grid.first()))
        .orElse(null);
  }

  /** A packet has the same CRC as a frame, so that proves nothing where the header could be one. */
  private static boolean isProven(FrameSurvey survey) {
    return survey.spansFrames()
        || (survey.hasCrc() && survey.size() > 1 && !survey.resemblesPackets());
  }

  /** The weaker the signs of frames, the less of a series of packets it takes to outweigh them. */
  private boolean isFrames(
      byte[] sample, long offset, Candidate reading, ToIntFunction<FrameGrid> packetGap) {
    FrameGrid grid = reading.grid;
    FrameSurvey survey = reading.survey;
    if (hints.container() == Container.FRAMES) {
      return survey.size() > 0
          && (hints.frames().length() != null || survey.holdsPackets() || survey.counts());
    }
    return switch (signs(sample, grid, survey, offset + grid.first() == 0)) {
      case NONE -> false;
      case WEAK -> packetGap.applyAsInt(grid) == PacketsThroughFrames.NONE;
      case STRONG -> packetGap.applyAsInt(grid) != 0;
    };
  }

  private static Signs signs(
      byte[] sample, FrameGrid grid, FrameSurvey survey, boolean startsStore) {
    if (isProven(survey)) {
      return Signs.STRONG;
    }
    if (!grid.fills(sample, survey.size()) || !grid.isSteady()) {
      return Signs.NONE;
    }
    boolean holdsPlainPackets = survey.holdsPlainPackets();
    if (survey.resemblesPackets()) {
      // Such a header's counts and CRC are a packet's too, so only what it points to can tell.
      return startsStore && holdsPlainPackets ? Signs.WEAK : Signs.NONE;
    }
    boolean many = survey.size() >= MANY_FRAMES;
    boolean countsOften = survey.counts() && (many || (startsStore && survey.size() > 2));
    // One sign may be chance. Two are not, and the store's start is one: a search did not pick it.
    boolean twoSigns =
        survey.countsTwice()
            || (holdsPlainPackets && survey.counts())
            || (startsStore && (holdsPlainPackets || countsOften || survey.hasCrc()));
    boolean oneSign = countsOften || (survey.holdsPackets() && (startsStore || many));
    return twoSigns ? Signs.STRONG : oneSign ? Signs.WEAK : Signs.NONE;
  }
}
