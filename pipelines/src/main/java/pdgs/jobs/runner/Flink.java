package pdgs.jobs.runner;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.options.FileStagingOptions;
import org.apache.beam.sdk.options.PipelineOptions;
import pdgs.base.Failure;
import pdgs.storage.Location;

/** What Flink needs beyond Beam's defaults. It is known by name only, as its jars are optional. */
final class Flink {
  private static final String MASTER = "--flinkMaster=";
  private static final Pattern DEFAULT_PARALLELISM =
      Pattern.compile("(?m)^parallelism(?:\\.|:\\s+)default: *([1-9]\\d{0,4})\\b");
  private static final long POLL_MILLIS = 2000;

  /** What the network memory in lib/flink/config.yaml is sized for. */
  private static final int MAX_LOCAL_PARALLELISM = 8;

  /** Troubles of the cluster, by the name of Flink's exception. */
  private static final Map<String, String> TROUBLES =
      Map.of(
          "NoResourceAvailableException",
          "Flink has too few free slots; add task managers or lower --parallelism",
          "JobCancellationException",
          "the job was cancelled on Flink",
          "RetryException",
          "Flink's job manager does not answer; check --flinkMaster and its log",
          "RestClientException",
          "Flink's job manager refused a request; check --flinkMaster and its log");

  private Flink() {}

  static boolean runs(PipelineOptions options) {
    return options.getRunner().getSimpleName().equals("FlinkRunner");
  }

  /** Adds the options that the user left out. */
  static List<String> withDefaults(List<String> arguments, int localParallelism) {
    Map<String, Object> defaults = new LinkedHashMap<>();
    defaults.put("--jobName=", "pdgs");
    if (arguments.stream()
        .anyMatch(
            given -> given.startsWith(MASTER) && isRemote(given.substring(MASTER.length())))) {
      // Together these outlast the 50 s that Flink can take to give up on a task manager.
      defaults.put("--numberOfExecutionRetries=", 3);
      defaults.put("--executionRetryDelay=", 20_000);
      defaults.put("--filesToStage=", filesToStage());
    } else {
      defaults.put("--parallelism=", Math.min(localParallelism, MAX_LOCAL_PARALLELISM));
    }
    List<String> all = new ArrayList<>(arguments);
    defaults.forEach(
        (option, value) -> {
          if (arguments.stream().noneMatch(given -> given.startsWith(option))) {
            all.add(option + value);
          }
        });
    return all;
  }

  /** Beam's other masters are [auto], [local] and [collection]. */
  private static boolean isRemote(String master) {
    return !master.matches("\\[[a-z]+]");
  }

  /** The class path, less what the cluster has and what no task uses. */
  private static String filesToStage() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path"))
        .map(File::new)
        .filter(File::exists)
        .filter(file -> !file.getName().matches("(duckdb_jdbc|flink)-.*\\.jar"))
        .filter(
            file ->
                file.getName().startsWith("beam-")
                    || !String.valueOf(file.getParent()).endsWith("/lib/flink"))
        .map(File::getAbsolutePath)
        .collect(Collectors.joining(","));
  }

  private static JsonNode option(PipelineOptions options, String name) {
    return new ObjectMapper().valueToTree(options).path("options").path(name);
  }

  /** The cluster, unless Flink runs in this process. */
  private static Optional<JobManager> cluster(PipelineOptions options) {
    return Optional.of(option(options, "flinkMaster").asText("[auto]"))
        .filter(Flink::isRemote)
        .map(JobManager::reach);
  }

  /** What the user asks for, or else what the cluster has now. */
  static int parallelism(PipelineOptions options) {
    int given = option(options, "parallelism").asInt();
    return given > 0
        ? given
        : configuredParallelism(options)
            .or(() -> cluster(options).map(JobManager::slots))
            .orElse(1);
  }

  private static Optional<Integer> configuredParallelism(PipelineOptions options) {
    String folder = option(options, "flinkConfDir").asText(System.getenv("FLINK_CONF_DIR"));
    return Stream.ofNullable(folder)
        .flatMap(path -> Stream.of("config.yaml", "flink-conf.yaml").map(Location.of(path)::child))
        .filter(Location::exists)
        .flatMap(file -> DEFAULT_PARALLELISM.matcher(file.readText(1 << 20)).results())
        .map(found -> Integer.valueOf(found.group(1)))
        .findFirst();
  }

  /** The options of one attempt, which may find the cluster smaller than the last did. */
  static PipelineOptions forAttempt(PipelineOptions options) {
    ObjectMapper json = new ObjectMapper();
    ObjectNode copy = json.valueToTree(options);
    copy.withObject("/options").put("parallelism", parallelism(options));
    return json.convertValue(copy, PipelineOptions.class);
  }

  /**
   * Repeats an attempt whose job broke on the cluster. Beam ignores its retry options in a batch
   * job, so they are honoured here. An expected failure would only recur, and is not retried.
   */
  static <T> T retrying(PipelineOptions options, Progress progress, Supplier<T> attempt) {
    int retries = option(options, "numberOfExecutionRetries").asInt(0);
    long delay = Math.max(0, option(options, "executionRetryDelay").asLong(0));
    for (int retry = 1; ; retry++) {
      try {
        return attempt.get();
      } catch (RuntimeException e) {
        // The slots that were counted may have been those of a task manager that was already dead.
        boolean miscounted =
            retry <= retries
                && option(options, "parallelism").asInt() <= 0
                && causedBy(e, "NoResourceAvailableException");
        if (!miscounted
            && (!causedBy(e, "JobExecutionException") || Failure.messageIn(e).isPresent())) {
          throw e;
        }
        String broke = "the job broke on Flink: " + cause(e);
        if (retry > retries) {
          throw new Failure(broke + "; see the task managers' logs", e);
        }
        progress.warn(broke + "; retry " + retry + " of " + retries + " follows");
        pause(delay);
      }
    }
  }

  /** Goes by text, because that is all that Flink keeps of some exceptions. */
  private static boolean causedBy(Throwable thrown, String type) {
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .anyMatch(cause -> cause.toString().contains(type + ":"));
  }

  /** The innermost exception that says anything. */
  static String cause(Throwable thrown) {
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .filter(cause -> cause.getMessage() != null)
        .reduce((outer, inner) -> inner)
        .orElse(thrown)
        .toString()
        .lines()
        .findFirst()
        .orElse("")
        .replaceFirst("^[\\w.]*SerializedThrowable: ", "")
        .replaceFirst("^(\\w+\\.)+", "")
        .replaceFirst("\\.?\\s*$", "");
  }

  private static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure("interrupted before the job's retry", e);
    }
  }

  /** Runs a pipeline to its end. */
  static PipelineResult run(Pipeline pipeline, Progress progress) {
    PipelineOptions options = pipeline.getOptions();
    Optional<JobManager> cluster = cluster(options);
    if (cluster.isEmpty()) {
      return run(pipeline);
    }
    for (String file : options.as(FileStagingOptions.class).getFilesToStage()) {
      if (!new File(file).exists()) {
        throw new Failure("cannot read " + file + ": no such file; check --filesToStage");
      }
    }
    JobManager manager = cluster.get();
    Set<String> others = manager.running(options.getJobName());
    return progress.polling(
        POLL_MILLIS,
        () ->
            manager.running(options.getJobName()).stream()
                .filter(job -> !others.contains(job))
                .findAny()
                .ifPresent(job -> manager.showProgress(job, progress)),
        () -> run(pipeline));
  }

  private static PipelineResult run(Pipeline pipeline) {
    try {
      return pipeline.run();
    } catch (RuntimeException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        String trouble = TROUBLES.get(cause.getClass().getSimpleName());
        if (trouble != null) {
          throw new Failure(trouble + " (" + cause(e) + ")", e);
        }
      }
      throw e;
    }
  }
}
