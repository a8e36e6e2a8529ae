package pdgs.beam;

import java.io.Serializable;
import java.util.List;
import pdgs.base.Tally;
import pdgs.decode.BatchDecoder;
import pdgs.level0.Level0Writer;
import pdgs.level0.PacketBatch;
import pdgs.level0.Packets;
import pdgs.level0.gaps.ApidCounters;
import pdgs.level0.gaps.CounterRuns;
import pdgs.level1.assembly.Pieces;
import pdgs.level1.join.Decoded;
import pdgs.level1.join.SampleCollector;
import pdgs.level1.join.Samples;
import pdgs.level1.join.Windows;
import pdgs.table.Written;

/**
 * What is done to a batch while it is in memory. Each product's transform does its own part of it.
 */
record BatchWork(Settings settings, Packets packets) {
  /** A batch's part of level 0, and its counters. */
  record Level0(Written tables, List<CounterRuns> counters) implements Serializable {}

  /** All that a batch gives. */
  record Result(Level0 level0, Decoded decoded, List<Pieces> pieces) implements Serializable {}

  /** Reads, sorts and de-duplicates a batch. */
  static BatchWork load(Settings settings, PacketBatch batch) {
    return new BatchWork(settings, new Packets(batch, settings.mission().catalogue()));
  }

  Result all() {
    return new Result(level0(), decode(), pieces());
  }

  /** A batch of a day that is not built gives only its counters. */
  Level0 level0() {
    Written tables =
        isWanted()
            ? new Level0Writer(settings.mission(), settings.scratch()).write(packets)
            : Written.of(new Tally());
    return new Level0(tables, ApidCounters.follow(packets, settings.scratch(), tables.tally()));
  }

  Decoded decode() {
    SampleCollector samples =
        new SampleCollector(settings.mission(), settings.level1(), settings.windows());
    BatchDecoder.Result decoded =
        new BatchDecoder(settings.mission(), packets, isWanted(), samples)
            .decode(settings.scratch());
    Steps.done(Stage.DECODING, 1);
    if (isWanted()) {
      decoded.tables().tally().addAll(samples.tally());
    }
    Windows windows = settings.windows();
    List<Samples> wanted =
        samples.finish(settings.scratch(), packets.order()).stream()
            .filter(each -> settings.builds(windows.day(each.window())))
            .toList();
    Steps.planned(Stage.JOINING, wanted.size());
    return new Decoded(decoded.tables(), wanted, decoded.presence());
  }

  List<Pieces> pieces() {
    return settings.assembler().collect(packets);
  }

  private boolean isWanted() {
    return settings.builds(packets.day());
  }
}
