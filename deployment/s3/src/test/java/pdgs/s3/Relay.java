package pdgs.s3;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Passes HTTP requests on to a server on loopback, so that a test can count them, refuse them, and
 * act between two of them.
 */
public final class Relay {
  /** A request in path style. */
  public record Request(String method, String path, String query) {
    @Override
    public String toString() {
      return method + " " + path + (query.isEmpty() ? "" : "?" + query);
    }
  }

  /** What some work asked for, and the bytes of the answers. */
  public record Traffic(List<Request> requests, long bytes) {}

  private static final byte[] DENIED = "<Error><Code>AccessDenied</Code></Error>".getBytes(UTF_8);

  private final ServerSocket socket = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
  private final int target;
  private final AtomicLong downloaded = new AtomicLong();
  private volatile Predicate<Request> refuses = request -> false;

  Relay(int target) throws IOException {
    this.target = target;
    inBackground(
        () -> {
          while (true) {
            Socket client = socket.accept();
            inBackground(() -> serve(client));
          }
        });
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void inBackground(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // The other side sees the connection end.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  public int port() {
    return socket.getLocalPort();
  }

  /** Shows each request to a test before it is served. Those that it picks are denied. */
  void refuse(Predicate<Request> which) {
    refuses = which;
  }

  void serveAll() {
    refuse(request -> false);
  }

  public Traffic trafficOf(Runnable action) {
    List<Request> requests = new CopyOnWriteArrayList<>();
    long before = downloaded.get();
    refuse(request -> !requests.add(request));
    try {
      action.run();
    } finally {
      serveAll();
    }
    return new Traffic(requests, downloaded.get() - before);
  }

  /** The bytes go on as they are, since they are signed. S3A gives every body's length. */
  private void serve(Socket client) throws IOException {
    try (client;
        Socket server = new Socket(InetAddress.getLoopbackAddress(), target)) {
      client.setTcpNoDelay(true);
      server.setTcpNoDelay(true);
      inBackground(
          () -> {
            try (client) {
              copy(server.getInputStream(), client.getOutputStream(), Long.MAX_VALUE, downloaded);
            }
          });
      InputStream in = new BufferedInputStream(client.getInputStream());
      while (true) {
        String head = head(in);
        URI uri = URI.create(head.split(" ", 3)[1]);
        Request request =
            new Request(head.split(" ", 2)[0], uri.getPath(), Objects.toString(uri.getQuery(), ""));
        if (refuses.test(request)) {
          OutputStream out = client.getOutputStream();
          out.write(
              ("HTTP/1.1 403 Forbidden\r\nConnection: close\r\nContent-Length: "
                      + DENIED.length
                      + "\r\n\r\n")
                  .getBytes(UTF_8));
          out.write(DENIED);
          client.shutdownOutput();
          in.transferTo(OutputStream.nullOutputStream());
          return;
        }
        server.getOutputStream().write(head.getBytes(StandardCharsets.ISO_8859_1));
        Matcher length = Pattern.compile("(?im)^content-length: *(\\d+)").matcher(head);
        copy(
            in,
            server.getOutputStream(),
            length.find() ? Long.parseLong(length.group(1)) : 0,
            new AtomicLong());
      }
    }
  }

  private static String head(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException();
      }
      head.append((char) next);
    }
    return head.toString();
  }

  private static void copy(InputStream in, OutputStream out, long length, AtomicLong count)
      throws IOException {
    byte[] buffer = new byte[1 << 16];
    long left = length;
    for (int read;
        left > 0 && (read = in.read(buffer, 0, (int) Math.min(left, buffer.length))) > 0;
        left -= read) {
      count.addAndGet(read);
      out.write(buffer, 0, read);
    }
  }
}
