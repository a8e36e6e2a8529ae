package pdgs.jobs.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import pdgs.base.Failure;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.table.Partition;
import pdgs.text.Json;
import pdgs.text.SealedJson;

/**
 * What has been taken out of a folder for good, and must not come back from the archive.
 *
 * @param withdrawn the name of each such store, by its SHA-256 and by the sum of its packets. One
 *     that has a twin which stays is known by its name, a space and its SHA-256
 * @param prunedBefore the first day that is kept at all
 * @param level0Before the first that keeps more than its level 0
 */
public record Removals(
    SortedMap<String, String> withdrawn, LocalDate prunedBefore, LocalDate level0Before) {
  public static final Removals NONE = new Removals(new TreeMap<>(), LocalDate.MIN, LocalDate.MIN);

  /** How the reasons of their revisions start. */
  public static final String WITHDRAWAL = "withdrawal of ";

  public static final String PRUNING = "pruned";

  private static final int MAX_BYTES = 16 << 20;

  /** Fails if the record is damaged, or if it is gone and the revisions tell of it. */
  public static Removals read(ProductTree products, Revisions revisions) {
    Location file = products.removals();
    String remedy =
        "restore it from a backup, or remove it and "
            + products.revisions()
            + ", and withdraw and prune again";
    if (!file.exists()) {
      if (revisions.all().stream()
          .map(Revision::reason)
          .anyMatch(reason -> reason.startsWith(WITHDRAWAL) || reason.startsWith(PRUNING))) {
        throw new Failure(file + " is missing; " + remedy);
      }
      return NONE;
    }
    JsonNode json = SealedJson.read(file, MAX_BYTES, remedy);
    SortedMap<String, String> withdrawn = new TreeMap<>();
    Json.entries(json.path("withdrawn"))
        .forEach((hash, name) -> withdrawn.put(hash, name.asText()));
    return new Removals(
        withdrawn, day(json.path("pruned_before")), day(json.path("level0_before")));
  }

  private static LocalDate day(JsonNode json) {
    return json.isTextual() ? LocalDate.parse(json.asText()) : LocalDate.MIN;
  }

  public ObjectNode json() {
    ObjectNode json =
        Json.object()
            .put(
                "pruned_before",
                prunedBefore.equals(LocalDate.MIN) ? null : prunedBefore.toString())
            .put(
                "level0_before",
                level0Before.equals(LocalDate.MIN) ? null : level0Before.toString());
    withdrawn.forEach(json.putObject("withdrawn")::put);
    return json;
  }

  public boolean isWithdrawn(String name, String sha256, String packetSum) {
    return withdrawn.containsKey(name + " " + sha256)
        || withdrawn.containsKey(sha256)
        || withdrawn.containsKey(packetSum);
  }

  public Removals withdrawing(Map<String, String> stores) {
    SortedMap<String, String> all = new TreeMap<>(withdrawn);
    all.putAll(stores);
    return new Removals(all, prunedBefore, level0Before);
  }

  public Removals pruning(LocalDate before, boolean keepLevel0) {
    return new Removals(
        withdrawn,
        keepLevel0 ? prunedBefore : Collections.max(List.of(prunedBefore, before)),
        Collections.max(List.of(level0Before, before)));
  }

  /** Packets with no time are of no age, so their day is never pruned. */
  public boolean isPruned(LocalDate day) {
    return day.isBefore(prunedBefore) && !day.equals(Partition.UNDATED);
  }

  /** The days that were published, have gone altogether, and were not pruned. */
  public List<LocalDate> lost(Revisions revisions, Set<LocalDate> present) {
    return revisions.lost(present).stream().filter(day -> !isPruned(day)).toList();
  }

  public boolean keeps(LocalDate day, String table) {
    return day.equals(Partition.UNDATED)
        || !day.isBefore(table.startsWith("l0_") ? prunedBefore : level0Before);
  }
}
