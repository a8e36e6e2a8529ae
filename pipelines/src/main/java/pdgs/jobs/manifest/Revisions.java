package pdgs.jobs.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import pdgs.base.Failure;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.text.Json;
import pdgs.text.SealedJson;

/**
 * A folder's list of revisions, oldest first. The journal replaces it with the days that it tells
 * of, so a kill loses none. What changed in any other way is found by {@link #accountFor}.
 */
public final class Revisions {
  private static final int MAX_BYTES = 256 << 20;
  private static final String EARLIER = "published by an earlier release";
  private static final String UNLISTED = "changed with no record";
  private static final String LOST = "its files and its manifest have gone";
  private static final String RESTORED = "restored from a backup";

  private final List<Revision> all = new ArrayList<>();
  private final Map<LocalDate, Revision> lastOfDay = new TreeMap<>();
  private long next = 1;

  /** Empty if the folder has no list. */
  public static Revisions read(ProductTree products) {
    Revisions revisions = new Revisions();
    if (products.revisions().exists()) {
      SealedJson.read(
              products.revisions(),
              MAX_BYTES,
              "restore it, or remove it: the next run lists every day afresh")
          .path("revisions")
          .forEach(json -> revisions.add(Revision.read(json)));
    }
    return revisions;
  }

  /**
   * The list for a reader. Where only earlier releases have written, it is the one that the next
   * run will start with.
   */
  public static Revisions published(ProductTree products) {
    if (products.revisions().exists()) {
      return read(products);
    }
    SortedMap<LocalDate, Manifest> days = new TreeMap<>();
    products.days(products.manifests().name()).stream()
        .filter(day -> products.manifest(day).exists())
        .forEach(day -> days.put(day, Manifest.read(products.manifest(day))));
    if (days.values().stream().anyMatch(manifest -> manifest.revision() > 0)) {
      throw new Failure(
          products.revisions()
              + " is missing; restore it, or run 'pdgs daily', which lists every day afresh");
    }
    Revisions revisions = new Revisions();
    revisions.accountFor(products, days, days.keySet(), false);
    return revisions;
  }

  public List<Revision> all() {
    return Collections.unmodifiableList(all);
  }

  public List<Revision> since(long number) {
    return all.stream().filter(revision -> revision.number() > number).toList();
  }

  /** A warning if a reader cannot have had a number from this list. */
  public Optional<String> doubt(ProductTree products, long number) {
    return number == 0 || all.stream().anyMatch(revision -> revision.number() == number)
        ? Optional.empty()
        : Optional.of(
            products.root()
                + " has no revision "
                + number
                + ", so it is another folder or was restored; a copy of it must be made afresh");
  }

  public Optional<Revision> last(LocalDate day) {
    return Optional.ofNullable(lastOfDay.get(day));
  }

  /**
   * The days that ought to have files, as no job took their last ones away, and are not among
   * these.
   */
  public List<LocalDate> lost(Set<LocalDate> present) {
    return lastOfDay.values().stream()
        .filter(
            last ->
                !present.contains(last.date())
                    && (!last.files().isEmpty() || last.reason().equals(LOST)))
        .map(Revision::date)
        .toList();
  }

  public Revisions copy() {
    Revisions copy = new Revisions();
    all.forEach(copy::add);
    copy.next = next;
    return copy;
  }

  private void add(Revision revision) {
    all.add(revision);
    lastOfDay.put(revision.date(), revision);
    next = revision.number() + 1;
  }

  /** Adds a change that leaves a day with the outputs of this manifest. */
  public Revision add(LocalDate day, Collection<String> tables, String reason, JsonNode manifest) {
    return add(Instant.now(), day, tables, reason, Manifest.outputs(manifest));
  }

  private Revision add(
      Instant time,
      LocalDate day,
      Collection<String> tables,
      String reason,
      List<Manifest.File> files) {
    Revision revision =
        new Revision(
            next,
            time.truncatedTo(ChronoUnit.SECONDS),
            day,
            List.copyOf(tables),
            reason,
            Revision.hash(files));
    add(revision);
    return revision;
  }

  /**
   * Adds a revision for each day that is not as its last one left it, and gives those days. If
   * revisions may have been lost, the numbers jump to the clock's milliseconds, so that none that a
   * reader has seen is used again.
   *
   * @param present the days that have any file
   * @param restored whether only level 0 and the manifests are there
   */
  public Set<LocalDate> accountFor(
      ProductTree products,
      SortedMap<LocalDate, Manifest> days,
      Set<LocalDate> present,
      boolean restored) {
    long highest = days.values().stream().mapToLong(Manifest::revision).max().orElse(0);
    boolean first = all.isEmpty() && highest == 0;
    boolean relist =
        restored
            && !first
            && last(days.lastKey()).filter(last -> last.reason().equals(RESTORED)).isEmpty();
    if (relist || highest >= next) {
      next = Math.max(Math.max(next, highest + 1), Instant.now().toEpochMilli());
    }
    SortedSet<LocalDate> known = new TreeSet<>(days.keySet());
    lastOfDay.keySet().stream()
        .filter(day -> !present.contains(day))
        .forEach(day -> known.add(day));
    Set<LocalDate> changed = new TreeSet<>();
    for (LocalDate day : known) {
      Manifest manifest = days.get(day);
      List<Manifest.File> files = manifest == null ? List.of() : manifest.outputs();
      if ((relist && manifest != null)
          || !Revision.hash(files).equals(last(day).map(Revision::files).orElse(""))) {
        SortedSet<String> tables = manifest == null ? new TreeSet<>() : manifest.tables();
        all.stream()
            .filter(revision -> revision.date().equals(day))
            .forEach(revision -> tables.addAll(revision.tables()));
        Location.Status status = first ? products.manifest(day).status() : null;
        add(
            status == null ? Instant.now() : Instant.ofEpochMilli(status.modifiedMillis()),
            day,
            tables,
            first ? EARLIER : manifest == null ? LOST : relist ? RESTORED : UNLISTED,
            files);
        changed.add(day);
      }
    }
    return first ? Set.of() : changed;
  }

  public ObjectNode json() {
    ObjectNode json = Json.object();
    ArrayNode list = json.putArray("revisions");
    all.forEach(revision -> list.add(revision.json().put("files", revision.files())));
    return json;
  }
}
