package pdgs.jobs.runner;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLConnection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import pdgs.base.Failure;
import pdgs.beam.Stage;
import pdgs.text.Json;

/**
 * Asks a Flink cluster what Beam does not pass on. Over TLS, or with no answer, it knows nothing.
 */
record JobManager(InetSocketAddress address) {
  private static final int DEFAULT_PORT = 8081;
  private static final int TIMEOUT_MILLIS = 10_000;
  private static final int MAX_BYTES = 16 << 20;

  /** Flink's own client would try for a minute, in silence. */
  static JobManager reach(String master) {
    try (Socket socket = new Socket()) {
      String text = master.strip().replaceFirst("^https?://", "");
      int colon = text.endsWith("]") ? -1 : text.lastIndexOf(':');
      InetSocketAddress address =
          colon < 0
              ? new InetSocketAddress(text, DEFAULT_PORT)
              : new InetSocketAddress(
                  text.substring(0, colon), Integer.parseInt(text.substring(colon + 1)));
      socket.connect(address, TIMEOUT_MILLIS);
      return new JobManager(address);
    } catch (IOException | IllegalArgumentException e) {
      throw new Failure(
          "cannot reach Flink at '"
              + master
              + "'; check that it runs, and that --flinkMaster is its REST host:port",
          e);
    }
  }

  private JsonNode get(String path) {
    try {
      URLConnection request =
          new URI("http", null, address.getHostString(), address.getPort(), path, null, null)
              .toURL()
              .openConnection(Proxy.NO_PROXY);
      request.setConnectTimeout(TIMEOUT_MILLIS);
      request.setReadTimeout(TIMEOUT_MILLIS);
      try (InputStream in = request.getInputStream()) {
        return Json.parse(in.readNBytes(MAX_BYTES));
      }
    } catch (IOException | URISyntaxException unanswered) {
      return Json.object();
    }
  }

  /** Those that no job holds, or all if every one is held. At least one. */
  int slots() {
    JsonNode cluster = get("/overview");
    int free = cluster.path("slots-available").asInt();
    // A job that has just ended may not have given its slots back yet.
    return Math.max(
        1,
        free > 0 && cluster.path("jobs-running").asInt() > 0
            ? free
            : cluster.path("slots-total").asInt());
  }

  /** The IDs of the running jobs that have a name. */
  Set<String> running(String name) {
    return Json.elements(get("/jobs/overview").path("jobs"))
        .filter(
            job ->
                job.path("name").asText().equals(name)
                    && job.path("state").asText().equals("RUNNING"))
        .map(job -> job.path("jid").asText())
        .collect(Collectors.toSet());
  }

  void showProgress(String job, Progress progress) {
    progress(get("/jobs/" + job))
        .ifPresent(stage -> progress.show(stage.getKey(), stage.getValue()));
  }

  /**
   * A job's first stage that is not done, and the share of the slots that have done their part of
   * it.
   */
  static Optional<Map.Entry<Stage, Double>> progress(JsonNode job) {

    for (Stage stage : Stage.values()) {
      for (JsonNode vertex : job.path("vertices")) {
        if (stage.isIn(vertex.path("name").asText())
            && !vertex.path("status").asText().equals("FINISHED")) {
          return Optional.of(
              Map.entry(
                  stage,
                  vertex.at("/tasks/FINISHED").asDouble()
                      / Math.max(1, vertex.path("parallelism").asInt())));
        }
      }
    }
    return Optional.empty();
  }
}
