package pdgs.s3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.format.DateTimeFormatter.RFC_1123_DATE_TIME;

import java.net.URLDecoder;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The operations that S3A uses on small objects, each atomic. Keys must need no XML escapes. */
final class Bucket {
  /** The store's clock is wrong, and nothing may depend on it. */
  private static final Duration SKEW = Duration.ofHours(-1);

  private record Stored(Payload content, Instant modified) {}

  private final TreeMap<String, Stored> objects = new TreeMap<>();

  synchronized void put(String key, Payload content) {
    objects.put(key, new Stored(content, Instant.now().plus(SKEW).truncatedTo(ChronoUnit.SECONDS)));
  }

  /** The files below a prefix, by the rest of their keys. */
  synchronized Map<String, Payload> below(String prefix) {
    Map<String, Payload> found = new TreeMap<>();
    objects.forEach(
        (key, object) -> {
          if (key.startsWith(prefix) && !key.endsWith("/")) {
            found.put(key.substring(prefix.length()), object.content);
          }
        });
    return found;
  }

  synchronized Response answer(Request request) {
    if (request.query().containsKey("list-type")) {
      return list(request.query());
    }
    if (request.query().containsKey("delete")) {
      Pattern.compile("<Key>(.*?)</Key>")
          .matcher(request.body().text())
          .results()
          .forEach(key -> objects.remove(key.group(1)));
      return Response.xml("<DeleteResult/>");
    }
    Stored object = objects.get(request.key());
    String match = request.headers().getFirst("If-Match");
    if (match != null && object == null) {
      return Response.error(404, "NoSuchKey");
    }
    if (object != null
        && (request.headers().containsKey("If-None-Match")
            || (match != null && !object.content.etag().contains(match)))) {
      return Response.error(412, "PreconditionFailed");
    }
    return switch (request.method()) {
      case "GET", "HEAD" ->
          object == null
              ? Response.error(404, "NoSuchKey")
              : get(object, request.headers().getFirst("Range"));
      case "PUT" -> write(request);
      case "DELETE" -> {
        objects.remove(request.key());
        yield new Response(204, Map.of(), Payload.of(""));
      }
      default -> Response.error(501, "NotImplemented");
    };
  }

  private static Response get(Stored object, String range) {
    Map<String, String> headers = new HashMap<>();
    headers.put("ETag", object.content.etag());
    headers.put("Last-Modified", RFC_1123_DATE_TIME.format(object.modified.atZone(ZoneOffset.UTC)));
    if (range == null) {
      return new Response(200, headers, object.content);
    }
    byte[] bytes = object.content.bytes();
    String[] ends = range.split("[=-]", -1);
    int first = Integer.parseInt(ends[1]);
    int last = Math.min(Integer.parseInt(ends[2]), bytes.length - 1);
    if (first > last) {
      return Response.error(416, "InvalidRange");
    }
    headers.put("Content-Range", "bytes %d-%d/%d".formatted(first, last, bytes.length));
    return new Response(206, headers, new Payload(Arrays.copyOfRange(bytes, first, last + 1)));
  }

  private Response write(Request request) {
    String source = request.headers().getFirst("x-amz-copy-source");
    if (source == null) {
      put(request.key(), request.body());
      return new Response(200, Map.of("ETag", request.body().etag()), Payload.of(""));
    }
    Stored original = objects.get(URLDecoder.decode(source, UTF_8).replaceFirst("/?[^/]+/", ""));
    if (original == null) {
      return Response.error(404, "NoSuchKey");
    }
    put(request.key(), original.content);
    return Response.xml(
        "<CopyObjectResult><ETag>" + original.content.etag() + "</ETag></CopyObjectResult>");
  }

  private Response list(Map<String, String> query) {
    String prefix = query.getOrDefault("prefix", "");
    TreeMap<String, String> entries = new TreeMap<>();
    objects
        .subMap(prefix, prefix + Character.MAX_VALUE)
        .forEach(
            (key, object) -> {
              int slash =
                  "/".equals(query.get("delimiter")) ? key.indexOf('/', prefix.length()) : -1;
              String name = slash < 0 ? key : key.substring(0, slash + 1);
              entries.put(
                  name,
                  slash < 0
                      ? entry(key, object)
                      : "<CommonPrefixes><Prefix>" + name + "</Prefix></CommonPrefixes>");
            });
    List<String> rest =
        List.copyOf(entries.tailMap(query.getOrDefault("continuation-token", "")).keySet());
    int count = Math.min(rest.size(), Integer.parseInt(query.getOrDefault("max-keys", "1000")));
    StringBuilder xml = new StringBuilder("<ListBucketResult>");
    rest.subList(0, count).forEach(name -> xml.append(entries.get(name)));
    xml.append("<IsTruncated>" + (count < rest.size()) + "</IsTruncated>");
    if (count < rest.size()) {
      xml.append("<NextContinuationToken>" + rest.get(count) + "</NextContinuationToken>");
    }
    return Response.xml(xml + "</ListBucketResult>");
  }

  private static String entry(String key, Stored object) {
    return "<Contents><Key>%s</Key><LastModified>%s</LastModified><ETag>%s</ETag><Size>%d</Size></Contents>"
        .formatted(key, object.modified, object.content.etag(), object.content.bytes().length);
  }
}
