package pdgs.jobs.publish;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.jobs.job.Job;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.Removals;
import pdgs.jobs.manifest.Revision;
import pdgs.jobs.plan.DayPlan;
import pdgs.jobs.plan.DueDays;
import pdgs.jobs.plan.PublishedDay;
import pdgs.jobs.plan.PublishedLevel0;
import pdgs.products.ProductFile;
import pdgs.products.ProductTree;
import pdgs.products.StagedProducts;
import pdgs.storage.Scratch;
import pdgs.text.Json;

/** Replaces days with what a job has staged, as far as that differs. */
public record DayPublisher(Job job, Workspace workspace, PublishedLevel0 level0) {
  /**
   * Gives the revisions.
   *
   * @param changed every day that the run's input changes, to be remembered until it is built
   * @param removals the folder's, with any store that the run withdraws
   */
  public List<Revision> publish(
      List<DayPlan> plans,
      StagedProducts staged,
      DueDays due,
      Set<LocalDate> changed,
      Removals removals,
      Scratch scratch) {
    ProductTree products = job.products();
    ManifestWriter writer = new ManifestWriter(job, level0.matcher(), removals);
    SortedMap<LocalDate, Tally> tallies = staged.tally().byDay();
    SortedMap<LocalDate, List<ProductFile>> byDay = staged.byDay();
    List<DayChange> changes = new ArrayList<>();
    for (DayPlan plan : plans) {
      LocalDate day = plan.day();
      List<ProductFile> files = byDay.getOrDefault(day, List.of());
      PublishedDay published = level0.days().get(day);
      DayComparison comparison = new DayComparison(products, day, published, files);
      JsonNode earlier =
          published == null || published.manifest() == null
              ? Json.object()
              : Manifest.json(products.manifest(day));
      changes.add(
          comparison.change(
              files.isEmpty() && !plan.hasInput()
                  ? null
                  : writer.json(
                      plan,
                      files,
                      comparison.outputs(),
                      tallies.getOrDefault(day, new Tally()),
                      earlier,
                      due.withdrawn().contains(day)),
              due.reason(day)));
    }
    List<LocalDate> dates = plans.stream().map(DayPlan::day).toList();
    workspace.state().begin(dates, staged.tally().total(Measure.PACKETS) > 0, changed);
    boolean irreplaceable =
        staged.tally().total(Measure.CARRIED) > 0 || !removals.equals(workspace.removals());
    List<Revision> revisions = workspace.publish(changes, removals, irreplaceable, scratch);
    // Days that lose a store together were built beside each other's old level 0.
    if (level0.withdrawals().size() <= 1) {
      workspace.state().published(dates);
    }
    level0.replaced(plans);
    return revisions;
  }
}
