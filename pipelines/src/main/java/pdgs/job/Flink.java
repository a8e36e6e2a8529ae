package pdgs.job;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
      defaults.put("--numberOfExecutionRetries=", 4);
      defaults.put("--executionRetryDelay=", 15_000);
      defaults.put("--filesToStage=", filesToStage());
    } else {
      defaults.put("--parallelism=", localParallelism);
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

  /** Runs a pipeline to its end. */
  static PipelineResult run(Pipeline pipeline) {
    PipelineOptions options = pipeline.getOptions();
    String master =
        new ObjectMapper().valueToTree(options).at("/options/flinkMaster").asText("[auto]");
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
