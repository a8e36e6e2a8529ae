package pdgs.jobs.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Collection;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import pdgs.base.Failure;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.text.Json;

/** What one run must tell the next, in {@code _state}. */
public final class RunState {
  private static final int MAX_BYTES = 16 << 20;

  private final Location file;
  private final SortedSet<LocalDate> stale;
  private final SortedSet<LocalDate> latest;
  private boolean finished;

  public RunState(ProductTree products) {
    file = products.state();
    JsonNode json = file.exists() ? Json.parse(file.readAll(MAX_BYTES)) : Json.object();
    try {
      stale = days(json.path("stale"));
      latest = days(json.path("latest"));
    } catch (DateTimeParseException e) {
      throw new Failure(file + " is damaged; remove it", e);
    }
    finished = json.path("finished").asBoolean(true);
  }

  private static SortedSet<LocalDate> days(JsonNode dates) {
    SortedSet<LocalDate> days = new TreeSet<>();
    dates.forEach(date -> days.add(LocalDate.parse(date.asText())));
    return days;
  }

  /** Whether input has come that this day lacks. Its store may since have left the archive. */
  boolean isStale(LocalDate day) {
    return stale.contains(day);
  }

  Set<LocalDate> stale() {
    return Set.copyOf(stale);
  }

  /** The days of the last run that built any, and of the unfinished runs before it. */
  public Set<LocalDate> latest() {
    return Set.copyOf(latest);
  }

  /** To be called before some days are published, with all that the run's input has changed. */
  public void begin(
      Collection<LocalDate> days, boolean withPackets, Collection<LocalDate> changed) {
    // A stray file that gives only rejects is no new run of data.
    if (withPackets) {
      if (finished) {
        latest.clear();
      }
      finished = false;
    }
    latest.addAll(days);
    stale.addAll(changed);
    save();
  }

  public void published(Collection<LocalDate> days) {
    if (stale.removeAll(days)) {
      save();
    }
  }

  public void finish() {
    if (!finished) {
      finished = true;
      save();
    }
  }

  private void save() {
    ObjectNode json = Json.object().put("finished", finished);
    stale.stream().map(LocalDate::toString).forEach(json.putArray("stale")::add);
    latest.stream().map(LocalDate::toString).forEach(json.putArray("latest")::add);
    byte[] bytes = Json.text(json).getBytes(UTF_8);
    file.replace(out -> out.write(bytes, 0, bytes.length));
  }
}
