package pdgs.jobs.runner;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.options.FileStagingOptions;
import org.apache.beam.sdk.options.PipelineOptions;
import pdgs.base.Failure;

/** What Flink needs beyond Beam's defaults. It is known by name only, as its jars are optional. */
final class Flink {
  private static final String MASTER = "--flinkMaster=";
  private static final int DEFAULT_PORT = 8081;
  private static final int CONNECT_MILLIS = 10_000;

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

  static int parallelism(PipelineOptions options) {
    return Math.max(1, option(options, "parallelism").asInt());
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
        if (retry > retries
            || !causedBy(e, "JobExecutionException")
            || Failure.messageIn(e).isPresent()) {
          throw e;
        }
        progress.warn("the job broke on Flink; retry " + retry + " of " + retries + " follows");
        pause(delay);
      }
    }
  }

  /** Goes by text, because that is all that Flink keeps of some exceptions. */
  private static boolean causedBy(Throwable thrown, String type) {
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .anyMatch(cause -> cause.toString().contains(type + ":"));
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
  static PipelineResult run(Pipeline pipeline) {
    PipelineOptions options = pipeline.getOptions();
    String master = option(options, "flinkMaster").asText("[auto]");
    if (isRemote(master)) {
      for (String file : options.as(FileStagingOptions.class).getFilesToStage()) {
        if (!new File(file).exists()) {
          throw new Failure("cannot read " + file + ": no such file; check --filesToStage");
        }
      }
      checkReachable(master);
    }
    try {
      return pipeline.run();
    } catch (RuntimeException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        String trouble = TROUBLES.get(cause.getClass().getSimpleName());
        if (trouble != null) {
          throw new Failure(trouble, e);
        }
      }
      throw e;
    }
  }

  /** Flink's own client would try for a minute, in silence. */
  private static void checkReachable(String master) {
    try (Socket socket = new Socket()) {
      String address = master.strip().replaceFirst("^https?://", "");
      int colon = address.endsWith("]") ? -1 : address.lastIndexOf(':');
      socket.connect(
          colon < 0
              ? new InetSocketAddress(address, DEFAULT_PORT)
              : new InetSocketAddress(
                  address.substring(0, colon), Integer.parseInt(address.substring(colon + 1))),
          CONNECT_MILLIS);
    } catch (IOException | IllegalArgumentException e) {
      throw new Failure(
          "cannot reach Flink at '"
              + master
              + "'; check that it runs, and that --flinkMaster is its REST host:port",
          e);
    }
  }
}
