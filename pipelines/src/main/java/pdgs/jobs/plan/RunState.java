package pdgs.jobs.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Collection;
import java.util.Collections;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import pdgs.base.Failure;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.text.Json;
import pdgs.text.SealedJson;

/** What one run must tell the next, in {@code _state}. */
public final class RunState {
  private static final int MAX_BYTES = 16 << 20;

  private final Location file;
  private final SortedSet<LocalDate> stale;
  private final SortedSet<LocalDate> latest;
  private boolean finished;
  private boolean existed;
  private final SortedSet<LocalDate> atRisk;

  public RunState(ProductTree products) {
    file = products.state();
    existed = file.exists();
    JsonNode json = existed ? read(file) : Json.object();
    try {
      stale = days(json.path("stale"));
      latest = days(json.path("latest"));
      atRisk = days(json.path("at_risk"));
    } catch (DateTimeParseException e) {
      throw new Failure(file + " is damaged; remove it", e);
    }
    finished = json.path("finished").asBoolean(true);
  }

  /** Earlier releases wrote three keys, and no checksum. */
  private static JsonNode read(Location file) {
    byte[] bytes = file.readAll(MAX_BYTES);
    JsonNode json = Json.parse(bytes);
    if (!SealedJson.isIntact(bytes)
        && !(json.size() == 3 && json.has("stale") && json.has("latest"))) {
      throw new Failure(file + " is damaged; remove it");
    }
    return json;
  }

  /** If not, any days that were stale have been forgotten. */
  public boolean existed() {
    return existed;
  }

  /** Notes that some days are stale, until the next {@link #save}. */
  public void doubt(Collection<LocalDate> days) {
    stale.addAll(days);
  }

  /** The days being replaced of which only the journal's files may have every packet. */
  public SortedSet<LocalDate> atRisk() {
    return Collections.unmodifiableSortedSet(atRisk);
  }

  public void setAtRisk(Collection<LocalDate> days) {
    if (!days.isEmpty() || !atRisk.isEmpty()) {
      atRisk.clear();
      atRisk.addAll(days);
      save();
    }
  }

  private static SortedSet<LocalDate> days(JsonNode dates) {
    SortedSet<LocalDate> days = new TreeSet<>();
    dates.forEach(date -> days.add(LocalDate.parse(date.asText())));
    return days;
  }

  /** Whether input has come that this day lacks. Its store may since have left the archive. */
  public boolean isStale(LocalDate day) {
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

  public void save() {
    ObjectNode json = Json.object().put("finished", finished);
    json.set("stale", Json.array(stale));
    json.set("latest", Json.array(latest));
    json.set("at_risk", Json.array(atRisk));
    SealedJson.replace(file, json);
    existed = true;
  }
}
