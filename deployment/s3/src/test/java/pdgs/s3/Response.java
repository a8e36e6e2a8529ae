package pdgs.s3;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.Map;

/** An answer of S3. */
record Response(int status, Map<String, String> headers, Payload body) {
  static Response xml(String text) {
    return new Response(200, Map.of(), Payload.of(text));
  }

  static Response error(int status, String code) {
    return new Response(
        status,
        Map.of(),
        Payload.of("<Error><Code>%s</Code><Message>%s</Message></Error>".formatted(code, code)));
  }

  void send(HttpExchange exchange) throws IOException {
    headers.forEach(exchange.getResponseHeaders()::set);
    byte[] bytes = body.bytes();
    if (exchange.getRequestMethod().equals("HEAD") || bytes.length == 0) {
      exchange.getResponseHeaders().set("Content-Length", String.valueOf(bytes.length));
      exchange.sendResponseHeaders(status, -1);
    } else {
      exchange.sendResponseHeaders(status, bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }
}
