package pdgs.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Blob;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import org.duckdb.DuckDBStruct;
import org.jspecify.annotations.Nullable;

/**
 * Values as JSON nodes. Integers and decimals keep every digit, bytes become hexadecimal, and times
 * ISO UTC.
 */
final class Cells {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSS", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private Cells() {}

  static JsonNode of(@Nullable Object value) {
    if (value == null) {
      return NODES.nullNode();
    }
    if (value instanceof Double number) {
      return NODES.numberNode(number);
    }
    if (value instanceof Long || value instanceof Integer) {
      return NODES.numberNode(((Number) value).longValue());
    }
    if (value instanceof String text) {
      return NODES.textNode(text);
    }
    if (value instanceof Boolean flag) {
      return NODES.booleanNode(flag);
    }
    if (value instanceof JsonNode json) {
      return json;
    }
    if (value instanceof Float) {
      return NODES.numberNode(Double.parseDouble(value.toString()));
    }
    if (value instanceof Number number) {
      return new DecimalNode(new BigDecimal(number.toString()));
    }
    if (value instanceof Instant || value instanceof OffsetDateTime) {
      return NODES.textNode(iso(Instant.from((TemporalAccessor) value)));
    }
    if (value instanceof Timestamp time) {
      return NODES.textNode(TIME.format(time.toLocalDateTime()));
    }
    if (value instanceof byte[] bytes) {
      return NODES.textNode(HexFormat.of().formatHex(bytes));
    }
    try {
      return composite(value);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The formatter takes five times as long, and is needed only for odd years. */
  private static String iso(Instant instant) {
    long second = instant.getEpochSecond();
    if (second < 0 || second > Integer.MAX_VALUE) {
      return TIME.format(instant) + "Z";
    }
    // With this one nanosecond, the text always has its seconds and nine decimals.
    int nanos = instant.getNano() / 1000 * 1000 + 1;
    return LocalDateTime.ofEpochSecond(second, nanos, ZoneOffset.UTC).toString().substring(0, 26)
        + "Z";
  }

  private static JsonNode composite(Object value) throws SQLException {
    if (value instanceof Blob blob) {
      return of(blob.length() == 0 ? new byte[0] : blob.getBytes(1, (int) blob.length()));
    }
    if (value instanceof Array list) {
      ArrayNode array = NODES.arrayNode();
      Arrays.stream((Object[]) list.getArray()).map(Cells::of).forEach(array::add);
      return array;
    }
    if ((value instanceof DuckDBStruct struct ? struct.getMap() : value) instanceof Map<?, ?> map) {
      ObjectNode object = NODES.objectNode();
      map.forEach((key, member) -> object.set(String.valueOf(key), of(member)));
      return object;
    }
    return NODES.textNode(value.toString());
  }
}
