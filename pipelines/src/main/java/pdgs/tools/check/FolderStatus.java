package pdgs.tools.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.jobs.job.Job;
import pdgs.jobs.manifest.DaySpan;
import pdgs.jobs.manifest.Manifest;
import pdgs.jobs.manifest.ManifestSettings;
import pdgs.jobs.manifest.Removals;
import pdgs.jobs.manifest.Revision;
import pdgs.jobs.manifest.Revisions;
import pdgs.jobs.manifest.TableCoverage;
import pdgs.jobs.plan.PublishedDay;
import pdgs.jobs.plan.RunState;
import pdgs.jobs.summary.DayRange;
import pdgs.jobs.summary.Threshold;
import pdgs.products.ProductTree;
import pdgs.table.Partition;

/** The state of each day, from the manifests and a listing. */
public final class FolderStatus {
  public static final List<String> COLUMNS =
      List.of(
          "date",
          "baseline",
          "revision",
          "first",
          "last",
          "packets",
          "completeness",
          "coverage",
          "state",
          "detail");

  public static final int MAX_DAYS = 36_600;

  /** Files that were changed after their manifests are checksummed, up to this much. */
  private static final long MAX_CHECKED_BYTES = 1L << 30;

  /** The first that holds is a day's. */
  public enum State {
    PRUNED,
    DAMAGED,
    MISSING,
    STALE,
    SHORT,
    OK;

    public boolean isAlarm() {
      return this != PRUNED && this != OK;
    }
  }

  /** One day. Its detail may be empty. */
  public record Day(
      LocalDate date,
      @Nullable Manifest manifest,
      @Nullable DaySpan span,
      long revision,
      State state,
      String detail) {
    public @Nullable Object[] cells() {
      return new @Nullable Object[] {
        date.toString(),
        manifest == null || manifest.baseline().isEmpty() ? null : manifest.baseline(),
        revision == 0 ? null : revision,
        span == null ? null : span.first(),
        span == null ? null : span.last(),
        manifest == null ? null : manifest.allPackets(),
        manifest == null ? null : least(manifest.completeness().values().stream()),
        manifest == null || manifest.coverage() == null
            ? null
            : least(manifest.coverage().values().stream().map(TableCoverage::share)),
        Text.lower(state.name()),
        detail
      };
    }

    /** Rounded down, so that only a whole day reads 1. */
    private static @Nullable Double least(Stream<Double> shares) {
      return shares.min(Double::compare).map(share -> Math.floor(share * 1e6) / 1e6).orElse(null);
    }
  }

  private final ProductTree products;
  private final @Nullable Job job;
  private final NavigableMap<LocalDate, PublishedDay> days;
  private final Revisions revisions;
  private final Removals removals;
  private final RunState runState;
  private final DayRange range;
  private final List<LocalDate> lost;
  private final Map<LocalDate, String> altered = new HashMap<>();

  /** {@code job} has the settings of a configured folder. */
  public FolderStatus(ProductTree products, @Nullable Job job) {
    this.products = products;
    this.job = job;
    days = PublishedDay.all(products);
    revisions = Revisions.read(products);
    removals = Removals.read(products, revisions);
    runState = new RunState(products);
    range = new DayRange(days.values(), removals);
    lost = removals.lost(revisions, days.keySet());
  }

  /**
   * A row for each day of the range. An end that is not given is the folder's own first or last
   * day.
   *
   * @param oldest the newest packet must be no older than this
   */
  public List<Day> days(
      @Nullable LocalDate from, @Nullable LocalDate to, double share, Instant oldest) {
    NavigableSet<LocalDate> regular = range.regular();
    LocalDate first = from != null ? from : regular.isEmpty() ? to : regular.first();
    LocalDate last =
        to != null
            ? to
            : regular.isEmpty() || (from != null && from.isAfter(regular.last()))
                ? from
                : regular.last();
    SortedSet<LocalDate> dates =
        new TreeSet<>(
            days.subMap(
                    requireNonNullElse(from, LocalDate.MIN),
                    true,
                    requireNonNullElse(to, LocalDate.MAX),
                    true)
                .keySet());
    if (first != null && last != null) {
      if (ChronoUnit.DAYS.between(first, last) >= MAX_DAYS) {
        throw new Failure(
            "a status takes " + Text.count(MAX_DAYS, "day") + " at most; give --from and --to");
      }
      (first.isAfter(last) ? last : first)
          .datesUntil(last.plusDays(1))
          .forEach(date -> dates.add(date));
    }
    lost.stream()
        .filter(date -> (from == null || !date.isBefore(from)) && (to == null || !date.isAfter(to)))
        .forEach(date -> dates.add(date));
    checkAltered(dates);
    Optional<String> age = age(oldest);
    return dates.stream()
        .map(
            date ->
                day(
                    date,
                    share,
                    age.filter(any -> date.equals(requireNonNullElse(newest(), dates.last())))))
        .toList();
  }

  private @Nullable LocalDate newest() {
    return range.regular().isEmpty() ? null : range.regular().last();
  }

  /** Says so if the folder's newest packet is older than a time. */
  public Optional<String> age(Instant oldest) {
    if (oldest.equals(Instant.MIN)) {
      return Optional.empty();
    }
    Optional<Instant> last =
        Optional.ofNullable(newest()).map(days::get).map(this::span).map(DaySpan::last);
    return last.isPresent() && !last.get().isBefore(oldest)
        ? Optional.empty()
        : Optional.of(
            last.map(time -> "the newest packet, of " + time + ", is older than --max-age")
                .orElse("there is no packet within --max-age"));
  }

  private @Nullable DaySpan span(PublishedDay day) {
    try {
      return day.manifest() == null ? null : day.manifest().span(products).orElse(null);
    } catch (Failure unreadable) {
      altered.putIfAbsent(day.day(), String.valueOf(unreadable.getMessage()));
      return null;
    }
  }

  /** The latest changes come first. */
  private void checkAltered(Set<LocalDate> dates) {
    long left = MAX_CHECKED_BYTES;
    for (Map.Entry<LocalDate, Manifest.File> file : newerThanManifests(dates)) {
      left -= file.getValue().bytes();
      if (left < 0) {
        return;
      }
      Verifier.problem(products, file.getValue())
          .ifPresent(
              what -> altered.putIfAbsent(file.getKey(), file.getValue().path() + " " + what));
    }
  }

  private List<Map.Entry<LocalDate, Manifest.File>> newerThanManifests(Set<LocalDate> dates) {
    Map<String, Long> modified = new HashMap<>();
    Stream.concat(products.tables().stream(), Stream.of(products.manifests()))
        .filter(folder -> folder.status() != null && requireNonNull(folder.status()).isFolder())
        .flatMap(folder -> folder.filesBelow().stream())
        .filter(entry -> entry.status() != null)
        .forEach(
            entry ->
                modified.put(
                    entry.location().path(), requireNonNull(entry.status()).modifiedMillis()));
    ToLongFunction<Manifest.File> time =
        file -> modified.getOrDefault(products.root().child(file.path()).path(), 0L);
    return dates.stream()
        .flatMap(
            date ->
                Optional.ofNullable(days.get(date)).map(PublishedDay::manifest).stream()
                    .flatMap(manifest -> manifest.outputs().stream())
                    .filter(
                        file ->
                            time.applyAsLong(file)
                                > modified.getOrDefault(products.manifest(date).path(), 0L))
                    .map(file -> Map.entry(date, file)))
        .sorted(Comparator.comparingLong(file -> -time.applyAsLong(file.getValue())))
        .toList();
  }

  private Day day(LocalDate date, double share, Optional<String> age) {
    PublishedDay day = days.get(date);
    Manifest manifest = day == null ? null : day.manifest();
    DaySpan span = day == null ? null : span(day);
    long revision =
        revisions
            .last(date)
            .map(Revision::number)
            .orElse(manifest == null ? 0 : manifest.revision());
    BiFunction<State, String, Day> row =
        (state, detail) -> new Day(date, manifest, span, revision, state, detail);
    if (day == null) {
      return removals.isPruned(date)
          ? row.apply(State.PRUNED, "")
          : row.apply(
              State.MISSING, lost.contains(date) ? "it was published, and has gone" : "no packet");
    }
    if (manifest == null) {
      return row.apply(
          State.DAMAGED,
          day.refusal().orElse("no manifest; a run is under way, or was interrupted"));
    }
    if (!day.whole() || altered.containsKey(date)) {
      return row.apply(
          State.DAMAGED,
          altered.getOrDefault(date, "a file is missing, or not of its size; run 'pdgs verify'"));
    }
    if (range.isAbsent(date) && !date.equals(Partition.UNDATED)) {
      return row.apply(State.MISSING, "no packet");
    }
    Optional<String> stale = stale(date, manifest).or(() -> age);
    List<String> shortfalls = Threshold.shortfalls(date, manifest, share);
    if (stale.isPresent() || !shortfalls.isEmpty()) {
      return stale.isPresent()
          ? row.apply(State.STALE, stale.get())
          : row.apply(State.SHORT, shortfalls.get(0));
    }
    return row.apply(
        State.OK,
        !manifest.undecoded().isEmpty()
            ? "packets of "
                + Text.firstOf(List.copyOf(manifest.undecoded().keySet()))
                + " did not decode"
            : removals.keeps(date, "") ? "" : "level 0 only");
  }

  private Optional<String> stale(LocalDate date, Manifest manifest) {
    if (runState.isStale(date)) {
      return Optional.of("a run has changed what it depends on");
    }
    return manifest.lacked().stream()
        .filter(other -> !removals.isPruned(other))
        .findFirst()
        .map(other -> "built while the level 0 of " + other + " could not be read")
        .or(
            () ->
                Optional.ofNullable(job)
                    .flatMap(settings -> ManifestSettings.change(settings, date, manifest))
                    .map(change -> "due for " + change));
  }
}
