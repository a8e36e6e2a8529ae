package pdgs.jobs.driver;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.JobInputs;
import pdgs.jobs.job.Request;
import pdgs.jobs.manifest.ManifestSettings;
import pdgs.jobs.plan.IndexEntry;
import pdgs.jobs.plan.KnownStore;
import pdgs.jobs.plan.PublishedDay;
import pdgs.jobs.plan.PublishedLevel0;
import pdgs.jobs.plan.StoreWithdrawal;
import pdgs.jobs.publish.Workspace;
import pdgs.jobs.summary.Summary;

/**
 * Takes one store's packets out. Its days are built from their level 0 and the other stores, and
 * then the days beside them, which may have read those packets.
 */
public final class WithdrawJob {
  /** What is to be removed, by day. */
  public record Plan(
      String store, long versions, SortedMap<LocalDate, StoreWithdrawal.Day> losses) {}

  private WithdrawJob() {}

  /**
   * Gives the summaries of the two builds, or none in a dry run.
   *
   * @param anyway whether to go on where a gone store may have given the same packets
   * @param announce is told the plan before anything changes
   */
  public static List<Summary> run(
      Job job, String store, boolean dryRun, boolean anyway, Consumer<Plan> announce) {
    try (Workspace workspace = Workspace.of(job, dryRun)) {
      NavigableMap<LocalDate, PublishedDay> days = PublishedDay.all(job.products());
      if (workspace.removals().withdrawn().containsValue(store)
          && !isListed(store, days.values())) {
        announce.accept(new Plan(store, 0, new TreeMap<>()));
        return List.of();
      }
      KnownStore known = new KnownStore(job.products(), store, days.values());
      StoreWithdrawal withdrawal = new StoreWithdrawal(job.products(), known, days.keySet());
      JobInputs given =
          job.inputs().isEmpty() ? JobInputs.of(withdrawal.storesInPlace()) : JobInputs.find(job);
      Run run = new Run(job, Request.WITHDRAW, workspace, given);
      List<IndexEntry> stores = index(run);
      known.meet(stores);
      run.removals = run.removals.withdrawing(known.keys());
      stores = run.admit(stores);
      if (!run.failures.isEmpty()) {
        throw new Failure(run.failures.get(0) + "; until then nothing is withdrawn");
      }
      PublishedLevel0 level0 = run.level0(stores);
      SortedMap<LocalDate, StoreWithdrawal.Day> losses = new TreeMap<>();
      for (LocalDate day : withdrawal.days()) {
        checkSettings(job, requireNonNull(level0.days().get(day)));
        StoreWithdrawal.Day loss = withdrawal.of(day, run.removals, level0);
        if (!loss.undecided().isEmpty() && !anyway) {
          throw new Failure(
              Text.firstOf(List.copyOf(loss.undecided()))
                  + ", now gone, may have given some of the same packets on "
                  + day
                  + "; give --input with it, or --force to withdraw them all");
        }
        level0.withdraw(known.name(), day, loss.rows());
        losses.put(day, loss);
      }
      announce.accept(new Plan(known.name(), known.contents(), losses));
      if (dryRun) {
        return List.of();
      }
      if (losses.isEmpty()) {
        workspace.withScratch(
            scratch -> workspace.publish(List.of(), run.removals, false, scratch));
        return List.of();
      }
      Summary own = new IncrementalJob(run, level0).build();
      if (!own.failures().isEmpty()) {
        return List.of(own);
      }
      Run beside = new Run(job, Request.STALE, workspace, given);
      return List.of(
          own, new IncrementalJob(beside, beside.level0(beside.admit(index(beside)))).build());
    }
  }

  private static boolean isListed(String store, Collection<PublishedDay> days) {
    return days.stream()
        .flatMap(day -> Stream.ofNullable(day.manifest()))
        .anyMatch(
            manifest -> manifest.inputs().stream().anyMatch(input -> input.name().equals(store)));
  }

  private static List<IndexEntry> index(Run run) {
    // This may be a part of the archive only, and the index must not forget the rest.
    run.index.freeze();
    return run.index.index(run.given.files());
  }

  /** Only a configured folder knows that other settings are meant. */
  private static void checkSettings(Job job, PublishedDay day) {
    Optional<String> change =
        ManifestSettings.change(job, day.day(), requireNonNull(day.manifest()));
    if (change.isPresent() && !job.baseline().isConfigured()) {
      throw new Failure(
          day.day()
              + " would be built with "
              + change.get()
              + "; give the options that built it, or record them with 'pdgs configure'");
    }
  }
}
