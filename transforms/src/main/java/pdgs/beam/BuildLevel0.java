package pdgs.beam;

import java.util.List;
import java.util.stream.Stream;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import pdgs.level0.GapFinder;
import pdgs.level0.Level0Writer;
import pdgs.level0.PacketBatch;
import pdgs.storage.Slice;
import pdgs.table.Output;

/** Writes {@code l0_packets}, {@code l0_rejects} and {@code l0_gaps}. */
public final class BuildLevel0 extends PTransform<PCollection<PacketBatch>, PCollection<Output>> {
  private final Settings settings;

  public BuildLevel0(Settings settings) {
    this.settings = settings;
  }

  @Override
  public PCollection<Output> expand(PCollection<PacketBatch> batches) {
    PCollection<Output> written =
        Steps.each(
            batches,
            "Write",
            Output.class,
            batch ->
                List.of(
                    new Level0Writer(settings.mission(), settings.scratch())
                        .write(batch, settings.builds(batch.day()))));
    return Steps.gather(
        written,
        "FindGaps",
        Output.class,
        all -> {
          List<Slice> counters = all.stream().flatMap(output -> output.slices().stream()).toList();
          return Stream.concat(
                  all.stream(),
                  Stream.of(
                      new GapFinder(settings.mission().utc(), settings.scratch()).find(counters)))
              .toList();
        });
  }
}
