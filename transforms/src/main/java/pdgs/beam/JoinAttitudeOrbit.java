package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import pdgs.decode.Coverage;
import pdgs.level1.WindowJoiner;
import pdgs.table.Output;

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
    PCollection<WindowJoiner.Task> windows =
        Steps.gather(
            decoded,
            "Plan",
            WindowJoiner.Task.class,
            all -> {
              List<WindowJoiner.Task> tasks =
                  joiner()
                      .plan(
                          all.stream()
                              .flatMap(output -> output.slices().stream())
                              .filter(slice -> !slice.channel().equals(Coverage.CHANNEL))
                              .toList())
                      .stream()
                      .filter(task -> settings.builds(settings.windows().day(task.window())))
                      .toList();
              Steps.planned(Stage.JOINING, tasks.size());
              return tasks;
            });
    return Steps.perGroup(
        windows,
        "Join",
        task -> "" + task.window(),
        Output.class,
        one -> {
          Steps.done(Stage.JOINING, one.size());
          return one.stream().map(joiner()::join).toList();
        });
  }

  private WindowJoiner joiner() {
    return new WindowJoiner(
        settings.mission(), settings.level1(), settings.windows(), settings.scratch());
  }
}
