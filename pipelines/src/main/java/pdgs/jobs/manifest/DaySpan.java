package pdgs.jobs.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pdgs.storage.Location;
import pdgs.table.TableReader;
import pdgs.table.TimeFilter;
import pdgs.text.Json;

/** The UTC of a day's first and last timed packets. */
public record DaySpan(Instant first, Instant last) {
  /** From the footers of its files of {@code l0_packets}. */
  public static Optional<DaySpan> of(List<Location> packets) {
    LongSummaryStatistics micros = new LongSummaryStatistics();
    for (Location file : packets) {
      try (TableReader footer = new TableReader(file, List.of())) {
        micros.combine(footer.range("time"));
      }
    }
    return micros.getCount() == 0
        ? Optional.empty()
        : Optional.of(
            new DaySpan(TimeFilter.instant(micros.getMin()), TimeFilter.instant(micros.getMax())));
  }

  static @Nullable DaySpan read(JsonNode json) {
    return json.has("first")
        ? new DaySpan(
            Instant.parse(json.path("first").asText()), Instant.parse(json.path("last").asText()))
        : null;
  }

  public ObjectNode json() {
    return Json.object().put("first", first.toString()).put("last", last.toString());
  }
}
