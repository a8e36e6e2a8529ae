package pdgs.level0.index;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.ingest.packet.PacketSink;
import pdgs.ingest.packet.Reception;
import pdgs.ingest.store.Containers;
import pdgs.ingest.store.PacketSource;
import pdgs.ingest.store.PacketStore;
import pdgs.ingest.store.ScanPoint;
import pdgs.level0.ExtentList;
import pdgs.level0.ExtentWriter;
import pdgs.level0.Filing;
import pdgs.level0.FilingTimes;
import pdgs.level0.IndexedStore;
import pdgs.level0.WorkSizes;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.storage.Content;
import pdgs.storage.InputFile;
import pdgs.storage.OnePass;
import pdgs.storage.Scratch;
import pdgs.time.GpsTime;

/**
 * Scans the splits of a store in parallel, with the result of scanning it from end to end. A
 * checksum cannot be taken in pieces, so one task reads the store, once, and scans its splits on
 * the cores that are idle.
 *
 * <p>A split cannot know where its first packet starts, so it guesses, by scanning a little of the
 * split before it. {@link #stitch} holds each guess against how that split really ended, and scans
 * again where they differ. So a packet quoted inside another, as in a memory dump, is never taken
 * for one.
 */
public record StoreIndexer(Mission mission, @Nullable Scratch scratch, WorkSizes sizes) {
  private static final int MAX_RUN_UP = 256 << 10;

  /** How much of what a scanner reads lies beyond its split, as a rule. */
  private static final int READ_AHEAD = 3 << 20;

  /**
   * Indexes a file, takes its checksum and, given a scratch folder, sorts its packets.
   *
   * @param probe tells how the file is to be read
   */
  public ScannedStore scan(InputFile file, Function<InputFile, PacketStore> probe, int cores) {
    try (OnePass pass = new OnePass(file, sizes.split())) {
      InputFile shared = pass.file();
      PacketStore found = probe.apply(shared);
      List<ScannedSplit> splits =
          IdleCores.map(
              Split.of(found.as(found.rank(), file), sizes),
              cores,
              split -> scan(split, shared, guess(split)));
      return stitch(splits, pass.content());
    }
  }

  private ScanState guess(Split split) {
    long runUp = Math.min(MAX_RUN_UP, sizes.split() / 4);
    return new ScanState(
        split.start() == 0 ? ScanPoint.START : ScanPoint.guess(split.start() - runUp),
        FilingTimes.NONE);
  }

  private ScannedSplit scan(Split split, ScanState from) {
    InputFile file = split.store().file();
    return scan(split, file.upTo(Math.min(split.end(), file.size()) + READ_AHEAD), from);
  }

  private ScannedSplit scan(Split split, InputFile bytes, ScanState from) {
    PacketStore store = split.store();
    try (PacketSource scanner =
        Containers.open(store.as(store.rank(), bytes), mission, from.point())) {
      LeadIn runUp = new LeadIn(mission, new Filing(from.filingTimes()));
      ScanState entry =
          new ScanState(scanner.scanTo(split.start(), runUp), runUp.filing.filingTimes());
      Summarizer summaries = new Summarizer(mission);
      ExtentWriter writer =
          new ExtentWriter(mission, store, scratch, sizes, entry.filingTimes(), summaries)
              .ofScanned();
      ScanPoint end = scanner.scanTo(split.end(), writer);
      List<ExtentList> extents = writer.finish();
      long input = store.isCompressed() ? scanner.bytesRead() : split.end() - split.start();
      writer.tally().add(Tally.Measure.INPUT_BYTES, Tally.NO_DAY, store.name(), input);
      return new ScannedSplit(
          split,
          SplitIndex.of(split, entry, summaries),
          new ScanState(end, writer.filingTimes()),
          writer.firstTime(),
          extents,
          writer.tally());
    }
  }

  /** Scans one split of a store that is already indexed. */
  public IndexedStore rescan(IndexedSplit indexed) {
    ScannedSplit scanned = scan(indexed.split(), indexed.entry());
    indexed.check(scanned.index().hash());
    return new IndexedStore(
        indexed.store().rank(), indexed.store().name(), scanned.extents(), scanned.tally());
  }

  /** Joins all the splits of one store. */
  private ScannedStore stitch(List<ScannedSplit> inOrder, Content content) {
    List<ScannedSplit> splits = new ArrayList<>(inOrder);
    for (int i = 1; i < splits.size(); i++) {
      ScanState truth = splits.get(i - 1).exit();
      ScannedSplit guessed = splits.get(i).withSilentChannels(truth).withSilentGroups(truth);
      splits.set(i, guessed.entry().equals(truth) ? guessed : scan(guessed.split(), truth));
    }
    long firstTime =
        splits.stream()
            .mapToLong(ScannedSplit::firstTime)
            .filter(time -> time != GpsTime.NONE)
            .findFirst()
            .orElse(GpsTime.NONE);
    List<List<ExtentList>> extents = new ArrayList<>();
    List<SplitIndex> index = new ArrayList<>();
    Tally tally = new Tally();
    for (ScannedSplit scanned : splits) {
      // What came long before the store's first timed packet was written with no time to file it
      // under.
      boolean refile =
          firstTime != GpsTime.NONE
              && scanned.index().summaries().stream()
                  .anyMatch(summary -> summary.first() == GpsTime.NONE);
      ScannedSplit filed =
          refile
              ? scan(
                  scanned.split(),
                  new ScanState(scanned.entry().point(), FilingTimes.at(firstTime)))
              : scanned;
      extents.add(filed.extents());
      index.add(filed.index());
      tally.addAll(filed.tally());
    }
    PacketStore store = splits.get(0).split().store();
    RejectAdvice.addTo(tally, store);
    return new ScannedStore(new StoreIndex(store, content, index, tally), extents);
  }

  /** Follows the packets before a split, only to know where its first untimed ones are filed. */
  private record LeadIn(Mission mission, Filing filing) implements PacketSink {
    @Override
    public void packet(
        PacketKind kind,
        byte[] data,
        int at,
        int length,
        long offset,
        @Nullable Reception reception) {
      if (!kind.format().idle()) {
        filing.file(kind, data, at, mission.timeOf(kind, data, at));
      }
    }
  }
}
