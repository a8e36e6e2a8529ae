package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import pdgs.level0.PacketBatch;
import pdgs.level0.gaps.CounterRuns;
import pdgs.level0.gaps.GapFinder;
import pdgs.level0.gaps.MarginRuns;
import pdgs.table.Output;

/** Writes {@code l0_packets}, {@code l0_rejects} and {@code l0_gaps}. */
public final class BuildLevel0 extends PTransform<PCollection<PacketBatch>, PCollection<Output>> {
  private final Settings settings;

  public BuildLevel0(Settings settings) {
    this.settings = settings;
  }

  @Override
  public PCollection<Output> expand(PCollection<PacketBatch> batches) {
    PCollection<BatchWork.Result> written =
        Steps.each(
            batches,
            "Write",
            BatchWork.Result.class,
            batch -> List.of(BatchWork.run(settings, batch, BatchWork.Step.LEVEL_0)));
    return Steps.flatten(
        "Level0",
        List.of(
            Steps.each(written, "Packets", Output.class, batch -> List.of(batch.tables())),
            gaps(Steps.each(written, "Counters", CounterRuns.class, BatchWork.Result::counters))));
  }

  PCollection<Output> gaps(PCollection<CounterRuns> counters) {
    return Steps.perGroup(
        Steps.perGroup(
            counters, "Margins", CounterRuns::apid, CounterRuns.class, this::withMargins),
        "FindGaps",
        CounterRuns::day,
        Output.class,
        ofDay -> List.of(finder().write(ofDay)));
  }

  private List<CounterRuns> withMargins(List<CounterRuns> ofApid) {
    return new MarginRuns(settings.mission().utc(), settings.scratch())
            .withMargins(
                ofApid.stream().filter(runs -> settings.sees(runs.apid(), runs.day())).toList())
            .stream()
            .filter(runs -> settings.builds(runs.day()))
            .toList();
  }

  private GapFinder finder() {
    return new GapFinder(settings.mission().utc(), settings.scratch());
  }
}
