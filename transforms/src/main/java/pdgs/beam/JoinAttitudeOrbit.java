package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import pdgs.level1.join.Decoded;
import pdgs.level1.join.Samples;
import pdgs.level1.join.WindowJoiner;
import pdgs.table.Output;
import pdgs.table.Written;

/**
 * Writes the level-1 tables of attitude, orbit and geolocation, from what {@link DecodePackets}
 * gives, grouped by window of time.
 */
public final class JoinAttitudeOrbit extends PTransform<PCollection<Output>, PCollection<Output>> {
  private final Settings settings;

  public JoinAttitudeOrbit(Settings settings) {
    this.settings = settings;
  }

  @Override
  public PCollection<Output> expand(PCollection<Output> decoded) {
    return join(
        Steps.each(
            decoded,
            "Samples",
            Samples.class,
            output -> output instanceof Decoded batch ? batch.samples() : List.of()));
  }

  PCollection<Output> join(PCollection<Samples> samples) {
    return Steps.perGroup(samples, "Join", Samples::window, Output.class, this::join);
  }

  private List<Written> join(List<Samples> ofWindow) {
    Steps.done(Stage.JOINING, ofWindow.size());
    return List.of(
        new WindowJoiner(
                settings.mission(), settings.level1(), settings.windows(), settings.scratch())
            .join(ofWindow));
  }
}
