package pdgs.level1.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import pdgs.base.Tally;
import pdgs.decode.BatchDecoder;
import pdgs.decode.Packet;
import pdgs.level0.WorkSizes;
import pdgs.level1.limits.LimitTable;
import pdgs.level1.limits.Runs;
import pdgs.mission.Mission;
import pdgs.storage.Scratch;
import pdgs.storage.SharedFile;
import pdgs.table.Part;
import pdgs.table.PartWriter;
import pdgs.table.Written;

/** Decodes some days' joined records into their tables, a batch's worth at a time. */
final class JoinedTables implements SegmentJoiner.Listener, AutoCloseable {
  /** These rows come after any that batches give the same table. */
  private static final long FIRST_ORDER = Long.MAX_VALUE / 2;

  private final Mission mission;
  private final Scratch scratch;
  private final WorkSizes sizes;
  private final Set<Integer> days;
  private final SharedFile file;
  private final PartWriter parts;
  private final Map<Integer, BatchDecoder> decoders = new TreeMap<>();
  private final Map<Integer, List<Runs>> runs = new TreeMap<>();
  private final Tally tally = new Tally();
  private long order = FIRST_ORDER;
  private long bytes;

  JoinedTables(Mission mission, Scratch scratch, WorkSizes sizes, Set<Integer> days) {
    this.mission = mission;
    this.scratch = scratch;
    this.sizes = sizes;
    this.days = days;
    file = new SharedFile(scratch.newFile("joined"));
    parts = new PartWriter(scratch, file, false);
  }

  @Override
  public void record(Packet record, int segments) {
    int day = mission.utc().day(record.filedAt());
    if (days.contains(day)) {
      decoders
          .computeIfAbsent(day, any -> new BatchDecoder(mission, day, true, decoder -> List.of()))
          .decodeJoined(record, segments);
      bytes += record.length();
      if (bytes >= sizes.batch()) {
        flush();
      }
    }
  }

  @Override
  public void incomplete(Packet first) {
    int day = mission.utc().day(first.filedAt());
    if (days.contains(day)) {
      tally.add(
          Tally.Measure.INCOMPLETE_GROUPS,
          day,
          Integer.toString(first.kind().apid(first.data(), first.at())),
          1);
    }
  }

  private void flush() {
    decoders.forEach(
        (day, decoder) -> {
          BatchDecoder.Result result = decoder.finish(parts, order);
          tally.addAll(result.tally());
          result
              .runs()
              .finish(file, day, order)
              .forEach(each -> runs.computeIfAbsent(day, any -> new ArrayList<>()).add(each));
        });
    decoders.clear();
    bytes = 0;
    order++;
  }

  Written finish() {
    flush();
    List<Part> all = new ArrayList<>(parts.finish());
    file.close();
    for (List<Runs> ofDay : runs.values()) {
      Written limits = LimitTable.write(ofDay, mission.utc(), scratch, FIRST_ORDER);
      all.addAll(limits.parts());
      tally.addAll(limits.tally());
    }
    return new Written(all, tally);
  }

  @Override
  public void close() {
    parts.close();
    file.close();
  }
}
