package pdgs.beam;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import pdgs.base.Tally;
import pdgs.decode.BatchDecoder;
import pdgs.decode.Presence;
import pdgs.level0.BatchPlan;
import pdgs.level0.Level0Writer;
import pdgs.level0.PacketBatch;
import pdgs.level0.Packets;
import pdgs.level0.gaps.ApidCounters;
import pdgs.level0.gaps.CounterRuns;
import pdgs.level1.assembly.Pieces;
import pdgs.level1.join.SampleCollector;
import pdgs.level1.join.Samples;
import pdgs.level1.limits.Runs;
import pdgs.storage.SharedFile;
import pdgs.storage.Stored;
import pdgs.table.PartWriter;
import pdgs.table.Written;

/** What a task does to each of its batches while that is in memory. */
final class BatchWork {
  /** Each product's transform asks for its own. */
  enum Step {
    LEVEL_0,
    DECODE,
    PIECES
  }

  /** All that a task gives. */
  record Result(
      int day,
      Written tables,
      List<CounterRuns> counters,
      List<Samples> samples,
      List<Presence> presence,
      List<Runs> runs,
      List<Pieces> pieces)
      implements Serializable {}

  private final Settings settings;
  private final SharedFile file;
  private final PartWriter parts;
  private final Tally tally = new Tally();
  private final List<CounterRuns> counters = new ArrayList<>();
  private final List<Samples> samples = new ArrayList<>();
  private final List<Presence> presence = new ArrayList<>();
  private final List<Runs> runs = new ArrayList<>();
  private final List<Pieces> pieces = new ArrayList<>();

  private BatchWork(Settings settings, SharedFile file, PartWriter parts) {
    this.settings = settings;
    this.file = file;
    this.parts = parts;
  }

  static Result run(Settings settings, PacketBatch task, Step... steps) {
    try (SharedFile file = new SharedFile(settings.scratch().newFile("task"));
        PartWriter parts = new PartWriter(settings.scratch(), file, task.inPlace())) {
      BatchWork work = new BatchWork(settings, file, parts);
      Packets packets = null;
      for (Stored<BatchPlan> plan : task.plans()) {
        packets = new Packets(plan.read(), settings.mission().catalogue(), packets);
        for (Step step : steps) {
          switch (step) {
            case LEVEL_0 -> work.level0(packets);
            case DECODE -> work.decode(packets);
            case PIECES -> work.pieces.addAll(settings.assembler().collect(packets, file));
          }
        }
      }
      return new Result(
          task.day(),
          new Written(parts.finish(), work.tally),
          work.counters,
          work.samples,
          work.presence,
          work.runs,
          work.pieces);
    }
  }

  /** A batch of a day that is not built gives only its counters. */
  private void level0(Packets packets) {
    if (settings.builds(packets.day())) {
      tally.addAll(new Level0Writer(settings.mission(), parts).write(packets));
    }
    counters.addAll(ApidCounters.follow(packets, file, tally));
  }

  private void decode(Packets packets) {
    boolean wanted = settings.builds(packets.day());
    SampleCollector collector =
        new SampleCollector(settings.mission(), settings.level1(), settings.sizes());
    BatchDecoder.Result decoded =
        new BatchDecoder(settings.mission(), packets.day(), wanted, collector)
            .decode(packets, parts);
    Steps.done(Stage.DECODING, 1);
    tally.addAll(decoded.tally());
    if (wanted) {
      tally.addAll(collector.tally());
    }
    presence.add(decoded.presence());
    runs.addAll(decoded.runs().finish(file, packets.day(), packets.order()));
    collector.finish(file, packets.order()).stream()
        .filter(each -> settings.builds(each.day()))
        .forEach(samples::add);
  }
}
