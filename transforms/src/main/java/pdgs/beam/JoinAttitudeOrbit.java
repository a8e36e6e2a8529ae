package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import pdgs.level1.join.Decoded;
import pdgs.level1.join.JoinTask;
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
    PCollection<JoinTask> tasks =
        Steps.perGroup(samples, "PlanWindows", Samples::day, JoinTask.class, this::plan);
    return Steps.spread(tasks, "Join", JoinTask::number, Output.class, this::join);
  }

  private List<JoinTask> plan(List<Samples> ofDay) {
    List<JoinTask> tasks =
        JoinTask.plan(ofDay, settings.mission().utc(), settings.sizes(), settings.takesWholeDays());
    Steps.planned(Stage.JOINING, tasks.size());
    return tasks;
  }

  private List<Written> join(JoinTask task) {
    Steps.done(Stage.JOINING, 1);
    return List.of(
        new WindowJoiner(settings.mission(), settings.level1(), settings.scratch()).join(task));
  }
}
