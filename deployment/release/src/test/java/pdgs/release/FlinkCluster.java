package pdgs.release;

import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Flink's own distribution on loopback: a job manager and two task managers, which know nothing of
 * Beam, Hadoop or pdgs. Each has a temporary folder of its own, and where the system allows it,
 * sees none of the others' files or the test's.
 */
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
      taskmanager.memory.process.size: 1728m
      taskmanager.memory.managed.size: 128m
      jobmanager.memory.process.size: 1200m
      io.tmp.dirs: %s
      taskmanager.load-balance.mode: SLOTS
      heartbeat.interval: 500ms
      heartbeat.timeout: 15s
      web.refresh-interval: 100ms
      """;

  private final Map<String, Command> processes = new HashMap<>();
  private final int port;
  boolean isolated;
  private final Map<String, Path> disks = new HashMap<>();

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
    while (System.nanoTime() - start < TimeUnit.MINUTES.toNanos(Integer.getInteger("minutes", 3))) {
      Optional<T> answer = probe.call();
      if (answer.isPresent()) {
        return answer.get();
      }
      Thread.sleep(100);
    }
    throw new AssertionError("waited in vain for " + what);
  }

  /** {@code hidden} is the folder that the three are to see only their own parts of. */
  void start(Path home, Path hidden) throws IOException, InterruptedException {
    isolated = new ProcessBuilder("sh", "-c", "unshare --mount true").start().waitFor() == 0;
    String opens =
        Files.readString(home.resolve("conf/config.yaml"))
            .replaceFirst("(?s).*?\\n +all: ([^\\n]*).*", "$1");
    int rpc = freePort();
    for (String name : List.of("jobmanager", "first", "second")) {
      Path own = Files.createDirectory(hidden.resolve(name));
      Path seen = isolated ? hidden : own;
      disks.put(name, own);
      Files.writeString(
          own.resolve("config.yaml"),
          CONFIGURATION.formatted(port, rpc, seen)
              + "taskmanager.resource-id: "
              + name
              + "\nenv.java.opts.all: "
              + opens
              + " -XX:TieredStopAtLevel=1 -Djava.io.tmpdir="
              + seen
              + "\n");
      Files.copy(
          home.resolve("conf/log4j-console.properties"), own.resolve("log4j-console.properties"));
      List<Object> command = new ArrayList<>();
      if (isolated) {
        command.addAll(
            List.of(
                "unshare", "--mount", "sh", "-c", "mount --bind . \"$0\" && exec \"$@\"", hidden));
      }
      command.addAll(
          List.of(
              "bash",
              home.resolve(name.equals("jobmanager") ? "bin/jobmanager.sh" : "bin/taskmanager.sh"),
              "start-foreground"));
      processes.put(
          name,
          Command.start(
              own,
              Map.of(
                  "JAVA_HOME",
                  System.getProperty("java.home"),
                  "FLINK_HOME",
                  home.toString(),
                  "FLINK_CONF_DIR",
                  seen.toString(),
                  "FLINK_LOG_DIR",
                  seen.toString(),
                  "FLINK_PID_DIR",
                  seen.toString()),
              command.toArray()));
    }
  }

  /**
   * What jobs have left on a task manager: the class loaders that outlive a collection, the
   * metaspace in use, and the jars on its disk.
   */
  record Leftovers(long loaders, long metaspaceMb, long jars) {}

  Leftovers leftovers(String name) throws IOException, InterruptedException {
    ask(name, "GC.run");
    Matcher metaspace =
        Pattern.compile("Metaspace +used (\\d+)K").matcher(ask(name, "GC.heap_info"));
    assertThat(metaspace.find()).isTrue();
    try (Stream<Path> files = Files.walk(disks.get(name))) {
      return new Leftovers(
          ask(name, "VM.classloader_stats")
              .lines()
              .filter(line -> line.contains("ChildFirstClassLoader"))
              .count(),
          Long.parseLong(metaspace.group(1)) / 1024,
          files.filter(file -> file.getFileName().toString().startsWith("blob_p-")).count());
    }
  }

  private String ask(String name, String what) throws IOException, InterruptedException {
    return Command.start(
            disks.get(name),
            Map.of(),
            Path.of(System.getProperty("java.home"), "bin/jcmd"),
            processes.get(name).process().pid(),
            what)
        .finish()
        .out();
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
