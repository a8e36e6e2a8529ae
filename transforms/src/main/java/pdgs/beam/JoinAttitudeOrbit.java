package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import pdgs.level1.WindowJoiner;
import pdgs.storage.Slice;
import pdgs.table.Output;

/**
 * Writes the level-1 tables of attitude and orbit, from what {@link DecodePackets} gives, grouped
 * by window of time.
 */
public final class JoinAttitudeOrbit extends PTransform<PCollection<Output>, PCollection<Output>> {
  private final Settings settings;

  public JoinAttitudeOrbit(Settings settings) {
    this.settings = settings;
  }

  @Override
  public PCollection<Output> expand(PCollection<Output> decoded) {
    PCollection<Slice> slices =
        Steps.each(
            decoded,
            "Slices",
            Slice.class,
            output -> {
              Steps.planned(Stage.JOINING, output.slices().size());
              return output.slices();
            });
    return Steps.perGroup(
        slices,
        "Join",
        slice -> "" + slice.key(),
        Output.class,
        window -> {
          Steps.done(Stage.JOINING, window.size());
          return List.of(
              new WindowJoiner(
                      settings.mission(), settings.level1(), settings.windows(), settings.scratch())
                  .join(window));
        });
  }
}
