package pdgs.s3;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** A request to S3, in path style. */
record Request(
    String method,
    String bucket,
    String key,
    Map<String, String> query,
    Headers headers,
    Payload body) {

  static Request of(HttpExchange exchange) throws IOException {
    String[] path = exchange.getRequestURI().getPath().split("/", 3);
    Map<String, String> query = new HashMap<>();
    for (String pair :
        Objects.toString(exchange.getRequestURI().getRawQuery(), "").split("&", -1)) {
      String[] sides = pair.split("=", 2);
      query.put(sides[0], sides.length > 1 ? URLDecoder.decode(sides[1], UTF_8) : "");
    }
    Headers headers = exchange.getRequestHeaders();
    byte[] body = exchange.getRequestBody().readAllBytes();
    return new Request(
        exchange.getRequestMethod(),
        path[1],
        path.length > 2 ? path[2] : "",
        query,
        headers,
        new Payload(headers.containsKey("x-amz-decoded-content-length") ? unchunk(body) : body));
  }

  /** Without TLS the SDK signs an upload in chunks: "size;signature", a line end, the bytes. */
  private static byte[] unchunk(byte[] body) {
    String text = new String(body, ISO_8859_1);
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    for (int at = 0, size = -1; size != 0; ) {
      int start = text.indexOf("\r\n", at) + 2;
      size = Integer.parseInt(text.substring(at, start - 2).split(";", 2)[0], 16);
      content.write(body, start, size);
      at = start + size + 2;
    }
    return content.toByteArray();
  }

  @Override
  public String toString() {
    return method + " " + key + query.getOrDefault("prefix", "");
  }
}
