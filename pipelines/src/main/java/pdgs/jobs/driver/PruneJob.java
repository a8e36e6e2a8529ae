package pdgs.jobs.driver;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.Removals;
import pdgs.jobs.manifest.Revision;
import pdgs.jobs.plan.PublishedDay;
import pdgs.jobs.publish.DayChange;
import pdgs.jobs.publish.Workspace;
import pdgs.products.ProductTree;
import pdgs.table.Partition;

/** Removes old days, or their tables above level 0, and records that they are not to come back. */
public final class PruneJob {
  /** What one day loses. */
  public record Loss(LocalDate day, List<String> tables, long bytes) {}

  private PruneJob() {}

  /** {@code announce} is told what goes before anything does. */
  public static List<Revision> run(
      ProductTree products,
      LocalDate before,
      boolean keepLevel0,
      boolean dryRun,
      Consumer<List<Loss>> announce,
      Consumer<String> notices) {
    try (Workspace workspace = new Workspace(products, notices, dryRun)) {
      NavigableMap<LocalDate, PublishedDay> days = PublishedDay.all(products);
      workspace.accountFor(days.values(), changed -> Set.of());
      // A date beyond the last day must not shut out the days that are yet to come.
      LocalDate last =
          Stream.concat(days.keySet().stream(), workspace.lost(days.keySet()).stream())
              .max(LocalDate::compareTo)
              .orElse(null);
      LocalDate end =
          last == null ? LocalDate.MIN : Collections.min(List.of(before, last.plusDays(1)));
      Removals removals = workspace.removals().pruning(end, keepLevel0);
      List<Loss> losses = new ArrayList<>();
      List<DayChange> changes = new ArrayList<>();
      for (PublishedDay day : days.headMap(end, false).values()) {
        if (day.day().equals(Partition.UNDATED)) {
          notices.accept(
              "warning: " + day.day() + " stays, since its packets have no time, and so no age");
          continue;
        }
        DayChange change = change(products, day, removals);
        if (!change.changed().isEmpty() || change.manifest() == null) {
          changes.add(change);
          losses.add(
              new Loss(day.day(), List.copyOf(change.changed()), bytes(day, change.changed())));
        }
      }
      announce.accept(losses);
      if (dryRun) {
        return List.of();
      }
      try {
        return workspace.withScratch(
            scratch -> workspace.publish(changes, removals, true, scratch));
      } catch (RuntimeException e) {
        workspace.checkAfter(e);
        throw e;
      }
    }
  }

  private static DayChange change(ProductTree products, PublishedDay day, Removals removals) {
    Manifest manifest = day.manifest();
    SortedSet<String> tables =
        new TreeSet<>(manifest == null ? products.tablesOf(day.day()) : manifest.tables());
    Set<String> kept =
        tables.stream()
            .filter(table -> removals.keeps(day.day(), table))
            .collect(Collectors.toSet());
    tables.removeAll(kept);
    if (removals.isPruned(day.day())) {
      return new DayChange(day.day(), List.of(), kept, tables, null, Removals.PRUNING);
    }
    if (manifest == null) {
      throw new Failure(
          day.refusal().orElse(day.day() + " has no manifest; run 'pdgs daily' first"));
    }
    ObjectNode json = Manifest.json(products.manifest(day.day()));
    json.set(
        "outputs",
        Manifest.File.json(
            manifest.outputs().stream().filter(file -> kept.contains(file.table())).toList()));
    return new DayChange(
        day.day(), List.of(), kept, tables, json, Removals.PRUNING + " to level 0");
  }

  private static long bytes(PublishedDay day, Set<String> tables) {
    return Stream.ofNullable(day.manifest())
        .flatMap(manifest -> manifest.outputs().stream())
        .filter(file -> tables.contains(file.table()))
        .mapToLong(Manifest.File::bytes)
        .sum();
  }
}
