package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import pdgs.gaps.CounterRuns;
import pdgs.gaps.GapFinder;
import pdgs.gaps.Gaps;
import pdgs.level0.PacketBatch;
import pdgs.table.Output;

/** Writes {@code l0_packets}, {@code l0_rejects} and {@code l0_gaps}. */
public final class BuildLevel0 extends PTransform<PCollection<PacketBatch>, PCollection<Output>> {
  private final Settings settings;

  public BuildLevel0(Settings settings) {
    this.settings = settings;
  }

  @Override
  public PCollection<Output> expand(PCollection<PacketBatch> batches) {
    return withGaps(
        Steps.each(
            batches,
            "Write",
            BatchWork.Level0.class,
            batch -> List.of(BatchWork.load(settings, batch).level0())));
  }

  PCollection<Output> withGaps(PCollection<BatchWork.Level0> written) {
    PCollection<CounterRuns> counters =
        Steps.each(written, "Counters", CounterRuns.class, BatchWork.Level0::counters);
    PCollection<Gaps> gaps =
        Steps.perGroup(
            counters, "FindGaps", CounterRuns::apid, Gaps.class, ofApid -> finder().follow(ofApid));
    return Steps.flatten(
        "Level0",
        List.of(
            Steps.each(written, "Packets", Output.class, batch -> List.of(batch.tables())),
            Steps.perGroup(
                gaps,
                "WriteGaps",
                Gaps::day,
                Output.class,
                ofDay -> List.of(finder().write(ofDay)))));
  }

  private GapFinder finder() {
    return new GapFinder(settings.mission().utc(), settings.scratch());
  }
}
