package pdgs.jobs.runner;

import java.util.List;
import java.util.function.Function;
import org.apache.beam.runners.direct.DirectOptions;
import org.apache.beam.runners.direct.DirectRunner;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import pdgs.base.Failure;
import pdgs.level0.WorkSizes;

/** Runs pipelines on the chosen Beam runner, and shows their progress. */
public record Runner(PipelineOptions options, Progress progress) {

  /** Parses Beam's arguments. The embedded runner's defaults suit testing, so they are replaced. */
  public static PipelineOptions options(List<String> arguments) {
    DirectOptions options = parse(arguments).as(DirectOptions.class);
    if (options.getRunner() == DirectRunner.class) {
      options.setBlockOnRun(false);
      options.setEnforceEncodability(false);
      options.setEnforceImmutability(false);
      if (arguments.stream().noneMatch(argument -> argument.startsWith("--targetParallelism="))) {
        options.setTargetParallelism(WorkSizes.localSlots());
      }
    }
    return Flink.runs(options)
        ? parse(Flink.withDefaults(arguments, WorkSizes.localSlots()))
        : options;
  }

  private static PipelineOptions parse(List<String> arguments) {
    return PipelineOptionsFactory.fromArgs(arguments.toArray(String[]::new)).create();
  }

  /** The tasks that run at once. */
  public int slots() {
    return Flink.runs(options)
        ? Flink.parallelism(options)
        : isEmbedded()
            ? options.as(DirectOptions.class).getTargetParallelism()
            : WorkSizes.localSlots();
  }

  /** Whether tasks run in this process, once each. */
  public boolean isEmbedded() {
    return options.getRunner() == DirectRunner.class;
  }

  /**
   * Runs a graph, and returns what building it did: the way to its results. A retry builds it
   * again.
   */
  public <T> T run(Function<Pipeline, T> graph) {
    return Flink.runs(options)
        ? Flink.retrying(options, progress, () -> attempt(graph))
        : attempt(graph);
  }

  private <T> T attempt(Function<Pipeline, T> graph) {
    Pipeline pipeline = Pipeline.create(Flink.runs(options) ? Flink.forAttempt(options) : options);
    T results = graph.apply(pipeline);
    PipelineResult.State state =
        progress.follow(
            () ->
                progress.await(
                    Flink.runs(options) ? Flink.run(pipeline, progress) : pipeline.run()));
    if (state != PipelineResult.State.DONE) {
      throw new Failure("the job ended as " + state + "; see the runner's log");
    }
    return results;
  }
}
