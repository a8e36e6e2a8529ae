package pdgs.s3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pdgs.storage.Location;

/**
 * SeaweedFS on loopback, behind a {@link Relay}, with the buckets {@code data} and {@code plain}.
 * There is one for the process, as Hadoop keeps one client for each bucket.
 */
public final class S3Server {
  /** pdgs signs with the first. The tests' own requests are anonymous. */
  private static final String IDENTITIES =
"""
{"identities": [
  {"name": "pdgs", "credentials": [{"accessKey": "dummy", "secretKey": "dummy"}], "actions": ["Admin", "Read", "Write", "List"]},
  {"name": "anonymous", "actions": ["Admin", "Read", "Write", "List"]}]}
""";

  private static S3Server instance;

  public final Relay relay;
  private final int port = freePort();

  private S3Server(String weed) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("pdgs-s3");
    List<String> command =
        new ArrayList<>(
            List.of(
                weed,
                "server",
                "-dir=" + folder,
                "-ip=127.0.0.1",
                "-ip.bind=127.0.0.1",
                "-master.telemetry=false",
                "-master.volumeSizeLimitMB=2048",
                "-master.electionTimeout=1s",
                "-volume.max=100",
                "-volume.minFreeSpace=0",
                "-s3",
                "-s3.port=" + port,
                "-s3.port.iceberg=0",
                "-s3.config=" + Files.writeString(folder.resolve("s3.json"), IDENTITIES),
                "-s3.localSocket=" + folder.resolve("s3.sock"),
                "-filer.localSocket=" + folder.resolve("filer.sock")));
    for (String name :
        List.of(
            "master.port",
            "master.port.grpc",
            "volume.port",
            "volume.port.grpc",
            "filer.port",
            "filer.port.grpc",
            "s3.port.grpc")) {
      command.add("-" + name + "=" + freePort());
    }
    Path log = folder.resolve("log");
    Process server =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  server.destroyForcibly().onExit().join();
                  Location.of(folder.toString()).delete();
                }));
    for (int tries = 0; !makeBuckets(); tries++) {
      if (!server.isAlive() || tries > 600) {
        throw new IOException("SeaweedFS did not start: " + Files.readString(log));
      }
      Thread.sleep(100);
    }
    relay = new Relay(port);
    System.setProperty("pdgs.s3.port", String.valueOf(relay.port()));
  }

  /** Skips the test unless {@code PDGS_WEED} names SeaweedFS's program. */
  public static synchronized S3Server get() {
    assumeTrue(System.getenv("PDGS_WEED") != null, "PDGS_WEED does not name SeaweedFS's weed");
    try {
      instance = instance == null ? new S3Server(System.getenv("PDGS_WEED")) : instance;
      return instance;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  private boolean makeBuckets() {
    try {
      for (String bucket : List.of("/data", "/plain")) {
        if (!exists(bucket)) {
          put(bucket, new byte[0]);
        }
        // A bucket's first object waits for its volumes.
        put(bucket + "/first", new byte[1 << 16]);
      }
      return true;
    } catch (UncheckedIOException notYet) {
      return false;
    }
  }

  /** Makes a folder for {@code HADOOP_CONF_DIR}, from the sample that is shipped. */
  public Path configure(Path folder) throws IOException {
    Files.writeString(
        Files.createDirectories(folder).resolve("core-site.xml"),
        Files.readString(Path.of("deployment/s3-client/core-site.xml"))
            .replace(":8333", ":" + relay.port())
            .replaceAll("ACCESS_KEY|SECRET_KEY", "dummy"));
    return folder;
  }

  private HttpURLConnection request(String method, String path) throws IOException {
    HttpURLConnection request =
        (HttpURLConnection)
            URI.create("http://127.0.0.1:" + port + path)
                .toURL()
                .openConnection(java.net.Proxy.NO_PROXY);
    request.setRequestMethod(method);
    return request;
  }

  /** A path starts with its bucket, as in {@code /data/key}. */
  public void put(String path, byte[] bytes) {
    try {
      HttpURLConnection request = request("PUT", path);
      request.setDoOutput(true);
      request.setFixedLengthStreamingMode(bytes.length);
      request.getOutputStream().write(bytes);
      request.getInputStream().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public byte[] read(String path) {
    try (InputStream in = request("GET", path).getInputStream()) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean exists(String path) {
    try {
      return request("HEAD", path).getResponseCode() == HttpURLConnection.HTTP_OK;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Copies the first thousand objects below a prefix of the bucket {@code data} into a folder. */
  public Path download(String prefix, Path folder) throws IOException {
    Matcher key =
        Pattern.compile("<Key>" + Pattern.quote(prefix) + "/([^<]*[^/<])</Key>")
            .matcher(new String(read("/data?list-type=2&prefix=" + prefix + "/"), UTF_8));
    while (key.find()) {
      Path file = folder.resolve(key.group(1));
      Files.createDirectories(file.getParent());
      Files.write(file, read("/data/" + prefix + "/" + key.group(1)));
    }
    return folder;
  }
}
