package pdgs.level0;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import pdgs.base.Tally;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.testing.Scans;

/** Level 0 in memory, with no Beam, so that properties can be tried hundreds of times. */
public record Level0Run(
    List<String> packets, List<Integer> days, Map<String, BitSet> rejected, Tally tally) {
  public static Level0Run of(String missionName, Map<String, byte[]> files, WorkSizes sizes) {
    try {
      Location folder = Location.of(Files.createTempDirectory("pdgs").toString());
      try {
        files.forEach((name, bytes) -> folder.child("in").child(name).write(bytes));
        return run(MissionSource.builtIn(missionName).mission(), folder, sizes);
      } finally {
        folder.delete();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Level0Run run(Mission mission, Location folder, WorkSizes sizes) {
    Scratch scratch = new Scratch(folder.child("work"), false);
    Level0Run run =
        new Level0Run(new ArrayList<>(), new ArrayList<>(), new TreeMap<>(), new Tally());
    List<IndexedStore> stores = Scans.of(folder.child("in").path(), mission, scratch, sizes);
    stores.forEach(store -> run.tally.addAll(store.tally()));
    for (BatchPlan batch : new BatchPlanner(scratch, sizes).batches(stores)) {
      run.add(batch.day(), new Packets(batch, mission.catalogue()));
    }
    return run;
  }

  private void add(int day, Packets batch) {
    for (int handle : batch.handles()) {
      packets.add(
          HexFormat.of()
              .formatHex(
                  batch.data(), batch.start(handle), batch.start(handle) + batch.length(handle)));
      days.add(day);
      tally.add(Tally.Measure.PACKET_BYTES, day, "", batch.length(handle));
    }
    tally.add(Tally.Measure.DUPLICATE_BYTES, day, "", batch.duplicateBytes());
    for (int reject : batch.rejects()) {
      int offset = (int) batch.offset(reject);
      rejected
          .computeIfAbsent(batch.sourceFile(reject), name -> new BitSet())
          .set(offset, offset + batch.rejected(reject).remaining());
      tally.add(Tally.Measure.REJECT_BYTES, day, "", batch.rejected(reject).remaining());
    }
  }

  /** Input bytes that no measure accounts for. */
  public long unaccounted() {
    return tally.total(Tally.Measure.INPUT_BYTES)
        - Stream.of(
                Tally.Measure.PACKET_BYTES,
                Tally.Measure.DUPLICATE_BYTES,
                Tally.Measure.IDLE_BYTES,
                Tally.Measure.FRAMING_BYTES,
                Tally.Measure.REJECT_BYTES)
            .mapToLong(tally::total)
            .sum();
  }
}
