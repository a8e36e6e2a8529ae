package pdgs.level0;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.framing.PacketSink;
import pdgs.framing.PacketSource;
import pdgs.framing.Reception;
import pdgs.framing.ScanPoint;
import pdgs.framing.Store;
import pdgs.level0.ScannedSplit.Edge;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.storage.Content;
import pdgs.storage.Scratch;
import pdgs.time.GpsTime;

/**
 * Scans the splits of a store in parallel, with the result of scanning it from end to end.
 *
 * <p>A split cannot know where its first packet starts, so it guesses, by scanning a little of the
 * split before it. {@link #stitch} holds each guess against how that split really ended, and scans
 * again where they differ. So a packet quoted inside another, as in a memory dump, is never taken
 * for one.
 */
public record StoreIndexer(Mission mission, @Nullable Scratch scratch, Sizes sizes) {
  private static final int MAX_RUN_UP = 256 << 10;

  public ScannedSplit scan(Split split) {
    long runUp = Math.min(MAX_RUN_UP, sizes.split() / 4);
    return scan(
        split,
        new Edge(
            split.start() == 0 ? ScanPoint.START : ScanPoint.guess(split.start() - runUp),
            GpsTime.NONE));
  }

  private ScannedSplit scan(Split split, Edge from) {
    Store store = split.store();
    try (PacketSource scanner = PacketSource.open(store, mission, from.point())) {
      LastTime runUp = new LastTime(mission, from.anchor());
      Edge entry = new Edge(scanner.scanTo(split.start(), runUp), runUp.time);
      ExtentWriter writer = new ExtentWriter(mission, store, scratch, sizes, entry.anchor());
      ScanPoint end = scanner.scanTo(split.end(), writer);
      List<Extent> extents = writer.finish();
      long input = store.isCompressed() ? scanner.bytesRead() : split.end() - split.start();
      writer.tally().add(Tally.Measure.INPUT_BYTES, Tally.NO_DAY, store.name(), input);
      return new ScannedSplit(
          split,
          new SplitIndex(split, entry, writer.holdings()),
          new Edge(end, writer.anchor()),
          writer.firstTime(),
          extents,
          writer.tally());
    }
  }

  /** Indexes a whole store, and keeps none of its packets. */
  public StoreIndex survey(Store store) {
    StoreIndexer dry = new StoreIndexer(mission, null, sizes);
    return dry.stitch(Split.of(store, sizes).stream().map(dry::scan).toList()).index();
  }

  /** Scans one split of a store that is already indexed. */
  public IndexedStore rescan(StoreIndex.Choice choice) {
    ScannedSplit scanned = scan(choice.split().of(choice.store()), choice.split().entry());
    choice.split().checkHoldings(choice.store(), scanned.index().rows());
    return new IndexedStore(
        scanned.extents(),
        new StoreIndex(choice.store(), Content.UNKNOWN, List.of(scanned.index()), scanned.tally()));
  }

  /** Joins all the splits of one store. */
  public IndexedStore stitch(List<ScannedSplit> unordered) {
    List<ScannedSplit> splits = new ArrayList<>(unordered);
    splits.sort(Comparator.comparingLong(scanned -> scanned.split().start()));
    for (int i = 1; i < splits.size(); i++) {
      Edge truth = splits.get(i - 1).exit();
      ScannedSplit guessed = splits.get(i).withSilentChannels(truth);
      splits.set(i, guessed.entry().equals(truth) ? guessed : scan(guessed.split(), truth));
    }
    long firstTime =
        splits.stream()
            .mapToLong(ScannedSplit::firstTime)
            .filter(time -> time != GpsTime.NONE)
            .findFirst()
            .orElse(GpsTime.NONE);
    List<Extent> extents = new ArrayList<>();
    List<SplitIndex> index = new ArrayList<>();
    Tally tally = new Tally();
    for (ScannedSplit scanned : splits) {
      // What came long before the store's first timed packet was written with no time to file it
      // under.
      boolean refile =
          firstTime != GpsTime.NONE
              && scanned.index().holdings().anyMatch(holding -> holding.first() == GpsTime.NONE);
      ScannedSplit filed =
          refile ? scan(scanned.split(), new Edge(scanned.entry().point(), firstTime)) : scanned;
      extents.addAll(filed.extents());
      index.add(filed.index());
      tally.addAll(filed.tally());
    }
    return new IndexedStore(
        extents, new StoreIndex(splits.get(0).split().store(), Content.UNKNOWN, index, tally));
  }

  private static final class LastTime implements PacketSink {
    private final Mission mission;
    private long time;

    LastTime(Mission mission, long time) {
      this.mission = mission;
      this.time = time;
    }

    @Override
    public void packet(
        PacketKind kind,
        byte[] data,
        int at,
        int length,
        long offset,
        @Nullable Reception reception) {
      long own = kind.format().idle() ? GpsTime.NONE : mission.timeOf(kind, data, at);
      time = own == GpsTime.NONE ? time : own;
    }
  }
}
