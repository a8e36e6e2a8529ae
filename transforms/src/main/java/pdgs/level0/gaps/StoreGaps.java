package pdgs.level0.gaps;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import pdgs.base.Bits;
import pdgs.base.Tally;
import pdgs.ingest.packet.Reception;
import pdgs.ingest.store.PacketStore;
import pdgs.level0.BatchPlan;
import pdgs.level0.BatchPlanner;
import pdgs.level0.ExtentWriter;
import pdgs.level0.FilingTimes;
import pdgs.level0.IndexedStore;
import pdgs.level0.Packets;
import pdgs.level0.WorkSizes;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.storage.Scratch;
import pdgs.storage.SharedFile;

/** Counts one store's gaps by the very steps of a job, but with no pipeline and no products. */
final class StoreGaps {
  private static final WorkSizes SIZES = WorkSizes.DEFAULT;

  private final Mission mission;
  private final PacketStore store;
  private final Scratch scratch;
  private final ExtentWriter extents;
  private final CRC32 crc = new CRC32();
  private final CRC32C crcC = new CRC32C();
  private final byte[] stub;
  private final PeriodicReports reports;

  StoreGaps(Mission mission, PacketStore store, Scratch scratch) {
    this.mission = mission;
    this.store = store;
    reports = new PeriodicReports(mission.catalogue());
    this.scratch = scratch;
    extents =
        new ExtentWriter(
            mission,
            store,
            scratch,
            SIZES,
            FilingTimes.NONE,
            (time, kind, type, timed, data, at, size) -> {});
    int header =
        mission.catalogue().kinds().stream().mapToInt(PacketKind::headerSize).max().orElse(0);
    stub = new byte[header + Long.BYTES];
  }

  /** A header and a hash stand for a packet, which keeps the scratch files small. */
  void add(
      PacketKind kind,
      byte[] data,
      int at,
      int length,
      long offset,
      @Nullable Reception reception) {
    int header = kind.headerSize();
    // Which report an annotated packet is may matter, and only its body tells.
    boolean mayBeReport = reception != null && reports.areSharedBy(kind.apid(data, at));
    if (length <= header + Long.BYTES
        || mission.catalogue().readsTimeFromBody(kind)
        || mayBeReport) {
      extents.packet(kind, data, at, length, offset, reception);
      return;
    }
    crc.reset();
    crc.update(data, at, length);
    crcC.reset();
    crcC.update(data, at, length);
    System.arraycopy(data, at, stub, 0, header);
    Bits.putLong(stub, header, crc.getValue() << 32 | crcC.getValue());
    extents.packet(kind, stub, 0, header + Long.BYTES, offset, null);
  }

  /** The gaps, missing packets and habits. */
  Tally finish() {
    IndexedStore sorted =
        new IndexedStore(store.rank(), store.name(), extents.finish(), new Tally());
    List<CounterRuns> runs = new ArrayList<>();
    try (SharedFile file = new SharedFile(scratch.newFile("counters"))) {
      for (BatchPlan batch : new BatchPlanner(scratch, SIZES).batches(List.of(sorted))) {
        runs.addAll(
            ApidCounters.follow(new Packets(batch, mission.catalogue()), file, new Tally()));
      }
    }
    MarginRuns margins = new MarginRuns(mission.utc(), scratch);
    Tally tally = new Tally();
    runs.stream().collect(groupingBy(CounterRuns::apid)).values().stream()
        .flatMap(ofApid -> margins.withMargins(ofApid).stream())
        .collect(groupingBy(CounterRuns::day))
        .values()
        .forEach(ofDay -> new DaySearch(ofDay, tally).run(gaps -> {}));
    return tally;
  }
}
