package pdgs.jobs.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Digests;
import pdgs.base.Document;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.flight.dynamics.GravityField;
import pdgs.flight.dynamics.IcgemReader;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.jobs.settings.Configuration.Copy;
import pdgs.mission.file.MissionSource;
import pdgs.mission.file.UserFiles;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.time.ClockFile;
import pdgs.time.ClockKernel;
import pdgs.time.LeapSecondFile;
import pdgs.time.Utc;

/**
 * Reads the files that options name. For an option that is not given, it reads the folder's copies.
 * A given {@code --eop}, {@code --clock} or {@code --leap-seconds} updates the recorded one.
 */
public final class SettingFiles {
  public static final String MISSION = "--mission";
  public static final String DEFINITIONS = "--definitions";
  public static final String LEAP_SECONDS = "--leap-seconds";
  public static final String CLOCK = "--clock";
  public static final String EOP = "--eop";
  public static final String GRAVITY = "--gravity";
  public static final List<String> AUXILIARY = List.of(LEAP_SECONDS, CLOCK, EOP, GRAVITY);

  private final ProductTree products;
  private final Configuration recorded;
  private final boolean binding;
  private final Consumer<String> warnings;
  private final Configuration used = new Configuration(new TreeMap<>(), new TreeMap<>());
  private final Map<String, byte[]> contents = new HashMap<>();

  /**
   * @param binding whether to refuse a mission, definitions or gravity field that differ from the
   *     recorded
   */
  public SettingFiles(
      ProductTree products, Configuration recorded, boolean binding, Consumer<String> warnings) {
    this.products = products;
    this.recorded = recorded;
    this.binding = binding;
    this.warnings = warnings;
  }

  /** For a command that has no folder. */
  public static SettingFiles none() {
    return new SettingFiles(
        new ProductTree(Location.of("")), Configuration.NONE, false, warning -> {});
  }

  /** For a command that reads a folder. */
  public static SettingFiles of(ProductTree products, Consumer<String> warnings) {
    return new SettingFiles(products, Configuration.read(products), false, warnings);
  }

  /** The files that have been read, the mission and its definitions, and these other options. */
  public Configuration used(Map<String, List<String>> others) {
    SortedMap<String, List<String>> options = new TreeMap<>(others);
    options.putAll(used.options());
    return new Configuration(options, used.files());
  }

  public Map<String, byte[]> contents() {
    return contents;
  }

  public static Failure contradiction(ProductTree products, String options) {
    return new Failure(
        products.root()
            + " was configured with another "
            + options
            + "; leave that out, or change the baseline with 'pdgs configure "
            + products.root()
            + "'");
  }

  public Utc utc(@Nullable String given) {
    List<Copy> files = update(LEAP_SECONDS, given, LeapSecondFile.MAX_BYTES);
    if (files.size() > 1 && !utc(files.get(0)).steps().containsAll(utc(files.get(1)).steps())) {
      files = keepRecorded(LEAP_SECONDS, files.get(0));
    }
    return files.isEmpty() ? Utc.BUILT_IN : utc(use(LEAP_SECONDS, files.subList(0, 1)).get(0));
  }

  private Utc utc(Copy file) {
    return LeapSecondFile.parse(file.path(), document(file).text());
  }

  public EarthOrientation earthOrientation(@Nullable String given) {
    List<Copy> files = new ArrayList<>(update(EOP, given, EarthOrientation.MAX_BYTES));
    List<EarthOrientation> each =
        new ArrayList<>(
            files.parallelStream().map(file -> EarthOrientation.parse(document(file))).toList());
    if (files.size() > Math.max(1, recorded.copies(EOP).size())
        && each.get(0).endsBefore(each.get(1))) {
      boolean older = each.get(0).hasPredictions();
      warnings.accept(
          files.get(0).path()
              + (older
                  ? " is older than the recorded --eop, and supplies only the days that that lacks"
                  : " ends before the recorded --eop, and is taken for a correction of the days that it covers"));
      Collections.rotate(files, older ? -1 : 0);
      Collections.rotate(each, older ? -1 : 0);
    }
    EarthOrientation all = EarthOrientation.of(each);
    List<Integer> kept =
        IntStream.range(0, files.size()).filter(i -> !all.supersedes(i)).boxed().toList();
    use(EOP, kept.stream().map(files::get).toList());
    return EarthOrientation.of(kept.stream().map(each::get).toList());
  }

  public GravityField gravity(@Nullable String given) {
    List<Copy> files = update(GRAVITY, given, IcgemReader.MAX_BYTES);
    if (binding && !files.equals(recorded.copies(GRAVITY))) {
      if (!gravity(files).digest().equals(gravity(recorded.copies(GRAVITY)).digest())) {
        throw contradiction(products, GRAVITY);
      }
      files = recorded.copies(GRAVITY);
    }
    return gravity(use(GRAVITY, files.stream().limit(1).toList()));
  }

  private GravityField gravity(List<Copy> files) {
    return files.isEmpty() ? GravityField.ZONAL : IcgemReader.read(document(files.get(0)));
  }

  public boolean hasRecordedClock() {
    return !recorded.copies(CLOCK).isEmpty();
  }

  public MissionSource mission(
      @Nullable String name,
      List<String> definitions,
      Utc utc,
      @Nullable String clock,
      @Nullable Integer clockId) {
    Function<List<Copy>, MissionSource> own =
        kernels ->
            mission(
                binding ? null : name,
                binding ? List.of() : definitions,
                utc,
                clockFile(kernels, clockId),
                used);
    List<Copy> kernels =
        use(CLOCK, kernels(clock, some -> (ClockKernel) own.apply(some).mission().clock()));
    MissionSource source = own.apply(kernels);
    if (binding && (name != null || !definitions.isEmpty())) {
      Configuration unused = new Configuration(new TreeMap<>(), new TreeMap<>());
      if (!mission(name, definitions, utc, source.clockKernel(), unused)
          .mission()
          .digest()
          .equals(source.mission().digest())) {
        throw contradiction(
            products,
            name == null
                ? DEFINITIONS
                : definitions.isEmpty() ? MISSION : MISSION + " or " + DEFINITIONS);
      }
    }
    return source;
  }

  /** A recorded kernel stays only if it starts before the new one. */
  private List<Copy> kernels(@Nullable String given, Function<List<Copy>, ClockKernel> reading) {
    List<Copy> files = update(CLOCK, given, ClockKernel.MAX_BYTES);
    List<Copy> known = recorded.copies(CLOCK);
    if (known.isEmpty() || files.equals(known)) {
      return files;
    }
    ClockKernel fresh = reading.apply(files.subList(0, 1));
    if (fresh.lastRow() < reading.apply(known).lastRow()) {
      return keepRecorded(CLOCK, files.get(0));
    }
    return Stream.concat(
            Stream.of(files.get(0)),
            known.stream()
                .dropWhile(file -> reading.apply(List.of(file)).firstRow() >= fresh.firstRow()))
        .toList();
  }

  private @Nullable ClockFile clockFile(List<Copy> kernels, @Nullable Integer id) {
    ClockFile file = null;
    for (int i = kernels.size() - 1; i >= 0; i--) {
      file = new ClockFile(document(kernels.get(i)), id, file);
    }
    return file;
  }

  private MissionSource mission(
      @Nullable String given,
      List<String> givenDefinitions,
      Utc utc,
      @Nullable ClockFile clock,
      Configuration noted) {
    List<String> definitions =
        givenDefinitions.isEmpty()
            ? recorded.option(DEFINITIONS)
            : givenDefinitions.stream().map(path -> Location.of(path).path()).toList();
    String name =
        Stream.concat(Stream.ofNullable(given), recorded.option(MISSION).stream())
            .findFirst()
            .orElse(definitions.isEmpty() ? MissionSource.BUILT_IN.get(0) : "generic");
    UserFiles files =
        new UserFiles() {
          @Override
          public String missionFile(String path) {
            return texts(
                    path,
                    given != null,
                    () -> List.of(new Document(path, IN_PLACE.missionFile(path))),
                    noted)
                .get(0)
                .text();
          }

          @Override
          public List<Document> definitions(String path) {
            boolean isGiven =
                definitions.contains(path) ? !givenDefinitions.isEmpty() : given != null;
            return texts(path, isGiven, () -> IN_PLACE.definitions(path), noted);
          }
        };
    MissionSource source = MissionSource.of(name, utc, clock, definitions, files);
    noted.options().put(MISSION, List.of(source.root()));
    if (!definitions.isEmpty()) {
      noted.options().put(DEFINITIONS, definitions);
    }
    return source;
  }

  /**
   * These are kept as text, since a definition may be of a ZIP, or in an encoding that it declares.
   */
  private List<Document> texts(
      String path, boolean given, Supplier<List<Document>> inPlace, Configuration noted) {
    if (given) {
      List<Document> read = inPlace.get();
      noted
          .files()
          .put(
              path,
              read.stream().map(file -> copy(file.name(), file.text().getBytes(UTF_8))).toList());
      return read;
    }
    if (recorded.copies(path).isEmpty()) {
      throw new Failure(
          products.root() + " has no copy of " + path + "; give it to 'pdgs configure' again");
    }
    noted.files().put(path, recorded.copies(path));
    return recorded.copies(path).stream()
        .map(copy -> new Document(copy.path(), new String(content(copy), UTF_8)))
        .toList();
  }

  /** An option's recorded files, after the given one if that is none of them. */
  private List<Copy> update(String option, @Nullable String given, int limit) {
    List<Copy> known = recorded.copies(option);
    if (given == null) {
      return known;
    }
    Copy fresh = copy(Location.of(given).path(), Location.of(given).readAll(limit));
    return known.stream().anyMatch(copy -> copy.sha256().equals(fresh.sha256()))
        ? known
        : Stream.concat(Stream.of(fresh), known.stream()).toList();
  }

  private List<Copy> keepRecorded(String option, Copy older) {
    warnings.accept(
        older.path()
            + " is older than the recorded "
            + option
            + ", which stays; to go back to it, give it to 'pdgs configure' with --unset "
            + option.substring(2));
    return recorded.copies(option);
  }

  private List<Copy> use(String option, List<Copy> files) {
    if (!files.isEmpty()) {
      used.files().put(option, List.copyOf(files));
    }
    return files;
  }

  private Copy copy(String path, byte[] bytes) {
    Copy copy = new Copy(path, Digests.sha256(bytes));
    contents.put(copy.sha256(), bytes);
    return copy;
  }

  private byte[] content(Copy copy) {
    return Optional.ofNullable(contents.get(copy.sha256()))
        .or(() -> copy.content(products))
        .orElseThrow(() -> new Failure(Configuration.damage(products, copy)));
  }

  private Document document(Copy copy) {
    return new Document(copy.path(), Text.decode(content(copy)));
  }
}
