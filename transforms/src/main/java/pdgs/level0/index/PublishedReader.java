package pdgs.level0.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.ingest.store.Level0Rows;
import pdgs.ingest.store.PacketStore;
import pdgs.ingest.store.ScanPoint;
import pdgs.ingest.store.StoreFormat;
import pdgs.level0.Extent;
import pdgs.level0.ExtentList;
import pdgs.level0.ExtentWriter;
import pdgs.level0.FilingTimes;
import pdgs.level0.IndexedStore;
import pdgs.level0.WorkSizes;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.storage.InputFile;
import pdgs.storage.Scratch;
import pdgs.table.Partition;
import pdgs.time.GpsTime;

/**
 * Reads published level 0 back into extents. Each packet is timed afresh, so a corrected clock
 * moves it to its right day. One that the mission cannot read stays as it was published.
 */
public record PublishedReader(Mission mission, Scratch scratch, WorkSizes sizes) {
  /** Indexes a file. Its tally counts the rows of each source, and the unreadable ones. */
  public StoreIndex index(InputFile file) {
    PacketStore store = new PacketStore(0, file, false, StoreFormat.LEVEL_0);
    // Rows with no time of any kind are filed by their stores, which may run through the file.
    long step = day(store) == 0 ? file.size() : sizes.split();
    List<SplitIndex> splits = new ArrayList<>();
    Tally tally = new Tally();
    ScanState state =
        new ScanState(
            ScanPoint.START, FilingTimes.at(day(store) == 0 ? GpsTime.NONE : firstTime(store)));
    for (long start = 0; start == 0 || start < file.size(); start += Math.max(step, 1)) {
      Split split = new Split(store, start, start + step);
      Summarizer summaries = new Summarizer(mission);
      ExtentWriter writer =
          new ExtentWriter(mission, store, null, sizes, FilingTimes.NONE, summaries);
      ScanState exit = read(split, state, SourceStores.GONE, writer, tally);
      writer.finish();
      splits.add(SplitIndex.of(split, state, summaries));
      state = exit;
    }
    return new StoreIndex(store, file.content(), splits, tally);
  }

  public IndexedStore read(PublishedSplit published) {
    IndexedSplit indexed = published.indexed();
    PacketStore store = indexed.store();
    Summarizer summaries = new Summarizer(mission);
    ExtentWriter writer =
        new ExtentWriter(mission, store, scratch, sizes, FilingTimes.NONE, summaries);
    read(indexed.split(), indexed.entry(), published.sources(), writer, new Tally());
    List<ExtentList> extents = writer.finish();
    indexed.check(summaries.hash());
    return new IndexedStore(Extent.PUBLISHED, "", extents, new Tally());
  }

  /** A state's offset counts rows here. */
  private ScanState read(
      Split split, ScanState entry, SourceStores sources, ExtentWriter writer, Tally tally) {
    int day = day(split.store());
    Map<String, Long> filingTimes = day == 0 ? firstTimes(split.store(), true) : new HashMap<>();
    long anchor = entry.filingTimes().time();
    long published = startOf(day);
    long number = entry.point().offset();
    byte[] name = new byte[0];
    String source = "";
    try (Level0Rows row = open(split.store(), split.start(), split.end())) {
      for (; row.next(); number++) {
        if (!Arrays.equals(name, row.source())) {
          filingTimes.put(source, anchor);
          name = row.source();
          source = new String(name, UTF_8);
          anchor = day == 0 ? filingTimes.getOrDefault(source, GpsTime.NONE) : anchor;
        }
        long tie = sources.tie(source, number);
        PacketKind kind = row.kind();
        if (!row.arePackets()) {
          writer.carryReject(row, published, tie, sources.ofReject(source));
          tally.add(Measure.CARRIED_REJECTS, day, source, 1);
          continue;
        }
        published = Math.max(published, row.time());
        tally.add(Measure.CARRIED, day, source, 1);
        if (kind == null || kind.format().idle()) {
          writer.carryUnreadable(row, published, tie, sources.ofPacket(source, row, false));
          tally.add(Measure.UNREADABLE, day, source, 1);
        } else {
          anchor = writer.carry(row, kind, anchor, tie, sources.ofPacket(source, row, true));
        }
      }
    }
    return new ScanState(new ScanPoint(number, true, Map.of()), FilingTimes.at(anchor));
  }

  /** When to file the untimed packets before a file's first timed one. */
  private long firstTime(PacketStore store) {
    return firstTimes(store, false).values().stream()
        .findAny()
        .orElse(isTimed() ? startOf(day(store)) : GpsTime.NONE);
  }

  /** The first time of each source, or only that of the first to have one. */
  private Map<String, Long> firstTimes(PacketStore store, boolean ofEach) {
    Map<String, Long> times = new HashMap<>();
    try (Level0Rows row = open(store, 0, Long.MAX_VALUE)) {
      boolean timed = row.arePackets() && isTimed();
      while (timed && (ofEach || times.isEmpty()) && row.next()) {
        PacketKind kind = row.kind();
        long time = kind == null ? GpsTime.NONE : mission.timeOf(kind, row.bytes(), 0);
        if (time != GpsTime.NONE) {
          times.putIfAbsent(new String(row.source(), UTF_8), time);
        }
      }
    }
    return times;
  }

  private boolean isTimed() {
    return mission.catalogue().kinds().stream().anyMatch(PacketKind::hasTime);
  }

  private Level0Rows open(PacketStore store, long start, long end) {
    return new Level0Rows(store.file().location(), mission, start, end);
  }

  private long startOf(int day) {
    return day == 0 ? GpsTime.NONE : mission.utc().startOf(day);
  }

  private static int day(PacketStore store) {
    return (int) Partition.dayOfFile(store.file().location()).orElseThrow().toEpochDay();
  }
}
