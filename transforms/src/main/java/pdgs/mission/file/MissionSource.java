package pdgs.mission.file;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import pdgs.base.Digests;
import pdgs.base.Text;
import pdgs.mission.Mission;
import pdgs.storage.Location;
import pdgs.time.ClockFile;
import pdgs.time.Utc;

/**
 * A mission as the texts that define it. This is what travels to workers, which compile it once
 * each.
 *
 * @param root a built-in mission's name, or the path of the user's file
 * @param files the text of the user's file and of those that it extends, by path
 */
public record MissionSource(
    String root,
    Map<String, String> files,
    Utc utc,
    @Nullable ClockFile clockKernel,
    DefinitionFiles definitions)
    implements Serializable {
  /** The first is the default. */
  public static final List<String> BUILT_IN = BuiltInMissions.NAMES;

  private static final int MAX_DEPTH = 8;
  private static final int MAX_DEFINITIONS = 10_000;
  private static final Map<MissionSource, Mission> COMPILED = new ConcurrentHashMap<>();
  private static final Map<MissionSource, Map<String, String>> HASHES = new ConcurrentHashMap<>();

  private static final Map<MissionSource, Integer> VERSIONS = new ConcurrentHashMap<>();
  private static final Map<MissionSource, DatedMission> DATED = new ConcurrentHashMap<>();

  public static MissionSource builtIn(String name) {
    return of(name, Utc.BUILT_IN, null);
  }

  /** Reads a built-in mission or a user's file, and fails now if anything in it is wrong. */
  public static MissionSource of(String nameOrFile, Utc utc, @Nullable ClockFile clockKernel) {
    return of(nameOrFile, utc, clockKernel, List.of());
  }

  /** The same, with definition files laid over it. */
  public static MissionSource of(
      String nameOrFile, Utc utc, @Nullable ClockFile clockKernel, List<String> definitionFiles) {
    return of(nameOrFile, utc, clockKernel, definitionFiles, UserFiles.IN_PLACE);
  }

  public static MissionSource of(
      String nameOrFile,
      Utc utc,
      @Nullable ClockFile clockKernel,
      List<String> definitionFiles,
      UserFiles user) {
    String root = isBuiltIn(nameOrFile) ? Text.lower(nameOrFile) : Location.of(nameOrFile).path();
    Map<String, String> files = new TreeMap<>();
    Node merged =
        read(root, 0, new MissionLimits(), path -> files.computeIfAbsent(path, user::missionFile));
    DefinitionFiles definitions =
        DefinitionFiles.read(
            merged,
            definitionFiles.stream().map(file -> Location.of(file).path()).distinct().toList(),
            user);
    MissionSource source = new MissionSource(root, files, utc, clockKernel, definitions);
    COMPILED.computeIfAbsent(source, key -> key.compile(merged));
    return source;
  }

  public static boolean isBuiltIn(String name) {
    return BuiltInMissions.has(name);
  }

  public String name() {
    return isBuiltIn(root) ? root : new Location(root).name();
  }

  /** The SHA-256 of each of the user's files, by path. */
  public Map<String, String> hashes() {
    return HASHES.computeIfAbsent(
        this,
        key -> {
          Map<String, String> hashes = new TreeMap<>();
          files.forEach((path, text) -> hashes.put(path, Digests.sha256(text)));
          definitions.files().values().stream()
              .flatMap(List::stream)
              .forEach(file -> hashes.put(file.name(), Digests.sha256(file.text())));
          return hashes;
        });
  }

  /** It rises with each release that decodes any of its definitions differently. */
  public int definitionVersion() {
    return VERSIONS.computeIfAbsent(this, key -> definitions.version(merged()));
  }

  public Mission mission() {
    return COMPILED.computeIfAbsent(this, key -> compile(merged()));
  }

  public DatedMission dated() {
    return DATED.computeIfAbsent(this, key -> new DatedMission(merged(), definitions, mission()));
  }

  private Node merged() {
    return read(root, 0, new MissionLimits(), path -> requireNonNull(files.get(path)));
  }

  private Mission compile(Node merged) {
    return MissionReader.read(name(), merged, utc, clockKernel, definitions);
  }

  /** A file laid over those that it extends. */
  private static Node read(
      String name, int depth, MissionLimits allowance, UnaryOperator<String> userFiles) {
    String builtIn = BuiltInMissions.text(name);
    Node file = YamlReader.read(name, builtIn == null ? userFiles.apply(name) : builtIn, allowance);
    List<Node> layers = new ArrayList<>();
    for (Node parent : parents(file)) {
      if (depth == MAX_DEPTH) {
        throw parent.error(
            "files may extend one another " + MAX_DEPTH + " deep at most; is there a loop?");
      }
      layers.add(read(parentName(name, parent), depth + 1, allowance, userFiles));
    }
    if (file.section("definitions").size() > MAX_DEFINITIONS) {
      throw file.get("definitions")
          .error("a file may name " + Text.count(MAX_DEFINITIONS, "definition") + " at most");
    }
    return Node.extended(layers, DefinitionFiles.resolved(file, path -> beside(name, path)));
  }

  /** A parent that is named again covers all that it gave before, so only its last place counts. */
  private static Collection<Node> parents(Node file) {
    Map<String, Node> parents = new LinkedHashMap<>();
    for (Node parent : file.find("extends").map(Node::asList).orElse(List.of())) {
      parents.remove(parent.asText());
      parents.put(parent.asText(), parent);
    }
    return parents.values();
  }

  private static String parentName(String child, Node parent) {
    String name = parent.asText();
    if (BuiltInMissions.text(Text.lower(name)) != null) {
      return Text.lower(name);
    }
    if (!Text.lower(name).matches(".*\\.ya?ml")) {
      throw parent.error(Text.unknown("mission", name, BUILT_IN));
    }
    return beside(child, name);
  }

  private static String beside(String child, String name) {
    boolean absolute = name.startsWith("/") || name.contains("://");
    return Location.of(absolute ? name : new Location(child).parent().child(name).path()).path();
  }
}
