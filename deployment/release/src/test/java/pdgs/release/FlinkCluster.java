package pdgs.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A job manager and two task managers on loopback. They know nothing of Beam, Hadoop or pdgs. */
final class FlinkCluster implements AutoCloseable {
  private static final String CONFIGURATION =
      """
      rest.address: 127.0.0.1
      rest.bind-address: 127.0.0.1
      rest.port: %d
      jobmanager.rpc.address: 127.0.0.1
      jobmanager.bind-host: 127.0.0.1
      jobmanager.rpc.port: %d
      taskmanager.host: 127.0.0.1
      taskmanager.bind-host: 127.0.0.1
      taskmanager.numberOfTaskSlots: 2
      taskmanager.cpu.cores: 2
      taskmanager.memory.task.heap.size: 768m
      taskmanager.memory.task.off-heap.size: 64m
      taskmanager.memory.managed.size: 128m
      taskmanager.memory.network.min: 128m
      taskmanager.memory.network.max: 128m
      taskmanager.memory.framework.heap.size: 128m
      taskmanager.memory.framework.off-heap.size: 128m
      taskmanager.memory.jvm-metaspace.size: 256m
      taskmanager.memory.jvm-overhead.min: 192m
      taskmanager.memory.jvm-overhead.max: 192m
      taskmanager.load-balance.mode: SLOTS
      heartbeat.interval: 500ms
      heartbeat.timeout: 15s
      web.refresh-interval: 100ms
      """;

  private final Map<String, Command> processes = new HashMap<>();
  private final int port;

  FlinkCluster() throws IOException {
    port = freePort();
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Polls until there is an answer. */
  static <T> T await(String what, Callable<Optional<T>> probe) throws Exception {
    long start = System.nanoTime();
    while (System.nanoTime() - start < TimeUnit.MINUTES.toNanos(2)) {
      Optional<T> answer = probe.call();
      if (answer.isPresent()) {
        return answer.get();
      }
      Thread.sleep(100);
    }
    throw new AssertionError("waited in vain for " + what);
  }

  void start(Path lib, Path folder) throws IOException {
    Files.writeString(folder.resolve("config.yaml"), CONFIGURATION.formatted(port, freePort()));
    String classPath;
    try (Stream<Path> jars = Files.walk(lib)) {
      classPath =
          jars.filter(
                  jar ->
                      jar.getFileName()
                          .toString()
                          .matches(
                              jar.getParent().endsWith("flink")
                                  ? "(?!beam-).*\\.jar"
                                  : "(commons-(io|lang3|text|compress)|slf4j|snappy|jsr305)-.*"))
              .map(Path::toString)
              .collect(Collectors.joining(":"));
    }
    for (String name : new String[] {"jobmanager", "first", "second"}) {
      processes.put(
          name,
          Command.start(
              folder,
              Map.of(),
              Path.of(System.getProperty("java.home"), "bin/java"),
              "-Xmx1g",
              "-XX:+UseSerialGC",
              "-XX:TieredStopAtLevel=1",
              "--add-opens=java.base/java.lang=ALL-UNNAMED",
              "--add-opens=java.base/java.util=ALL-UNNAMED",
              "--add-opens=java.base/java.nio=ALL-UNNAMED",
              "-Djava.io.tmpdir=" + folder,
              "-cp",
              classPath,
              name.equals("jobmanager")
                  ? "org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint"
                  : "org.apache.flink.runtime.taskexecutor.TaskManagerRunner",
              "--configDir",
              folder,
              "-Dtaskmanager.resource-id=" + name));
    }
  }

  void awaitTaskManagers() throws Exception {
    await(
        "two task managers",
        () -> {
          for (Command command : processes.values()) {
            if (!command.process().isAlive()) {
              throw new AssertionError(Files.readString(command.err()));
            }
          }
          return Optional.of(get("/overview")).filter(all -> all.path("taskmanagers").asInt() == 2);
        });
  }

  String master() {
    return "127.0.0.1:" + port;
  }

  /** Asks the REST API. The answer is empty until the job manager has one. */
  JsonNode get(String path) {
    try (InputStream in = URI.create("http://" + master() + path).toURL().openStream()) {
      return new ObjectMapper().readTree(in);
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }

  Optional<String> runningJob() {
    for (JsonNode job : get("/jobs").path("jobs")) {
      if (job.path("status").asText().equals("RUNNING")) {
        return Optional.of("/jobs/" + job.path("id").asText());
      }
    }
    return Optional.empty();
  }

  /** The name of a task manager that is running a task of a job. */
  Optional<String> busyTaskManager(String job) {
    for (JsonNode vertex : get(job).path("vertices")) {
      if (vertex.path("status").asText().equals("RUNNING")) {
        for (JsonNode task :
            get(job + "/vertices/" + vertex.path("id").asText()).path("subtasks")) {
          if (task.path("status").asText().equals("RUNNING")) {
            return Optional.of(task.path("taskmanager-id").asText());
          }
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Kills a task manager that is running a task, and gives that task's job. It is stopped first,
   * and asked about again, since a short job can end between the question and the kill.
   */
  Optional<String> killBusyTaskManager() throws IOException, InterruptedException {
    Optional<String> job = runningJob();
    Optional<String> busy = job.flatMap(this::busyTaskManager);
    if (busy.isEmpty()) {
      return Optional.empty();
    }
    Command victim = processes.get(busy.get());
    signal("STOP", victim);
    Thread.sleep(1000);
    if (runningJob().equals(job) && busyTaskManager(job.get()).equals(busy)) {
      victim.close();
      return job;
    }
    signal("CONT", victim);
    return Optional.empty();
  }

  private static void signal(String name, Command to) throws IOException, InterruptedException {
    new ProcessBuilder("sh", "-c", "kill -" + name + " " + to.process().pid()).start().waitFor();
  }

  @Override
  public void close() {
    processes.values().forEach(Command::close);
  }
}
