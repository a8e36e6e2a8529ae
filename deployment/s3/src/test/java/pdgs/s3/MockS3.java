package pdgs.s3;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/**
 * S3 on loopback, where a test can count requests, refuse them, and act between two of them. It
 * checks no signature. There is one for the process, as Hadoop keeps one client for each bucket.
 */
final class MockS3 {
  static final MockS3 INSTANCE = new MockS3();

  private final Map<String, Bucket> buckets = Map.of("data", new Bucket(), "plain", new Bucket());
  private volatile Predicate<Request> refuses = request -> false;

  private MockS3() {
    try {
      HttpServer server =
          HttpServer.create(
              new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
      server.createContext("/", this::handle);
      server.start();
      System.setProperty("pdgs.s3.port", String.valueOf(server.getAddress().getPort()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Bucket bucket(String name) {
    return buckets.get(name);
  }

  /** Shows each request to a test before it is served. Those that it picks are denied. */
  void refuse(Predicate<Request> which) {
    refuses = which;
  }

  void serveAll() {
    refuse(request -> false);
  }

  List<Request> requestsOf(Runnable action) {
    List<Request> requests = new CopyOnWriteArrayList<>();
    refuse(request -> !requests.add(request));
    try {
      action.run();
    } finally {
      serveAll();
    }
    return requests;
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      answer(Request.of(exchange)).send(exchange);
    }
  }

  private Response answer(Request request) {
    if (refuses.test(request)) {
      return Response.error(403, "AccessDenied");
    }
    Bucket bucket = bucket(request.bucket());
    return bucket == null ? Response.error(404, "NoSuchBucket") : bucket.answer(request);
  }
}
