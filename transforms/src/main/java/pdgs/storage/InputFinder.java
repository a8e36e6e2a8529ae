package pdgs.storage;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import pdgs.base.Failure;

/** Expands files, folders and globs into a list of files, each once, in order of name. */
public final class InputFinder {
  /** An archive may hold its own description, which is no store. */
  public static final String MISSION_FILE = "mission.yaml";

  /**
   * A folder that has this one holds products, of which only level 0's packets and rejects are
   * input.
   */
  public static final String MANIFESTS = "_manifests";

  private static final Pattern DERIVED = Pattern.compile("_.*|(tm|l1)_\\w+|l0_gaps");
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  private final Set<Location> seen = new HashSet<>();
  private final List<InputFile> files = new ArrayList<>();

  private final Set<Location> excluded;

  private InputFinder(List<Location> excluded) {
    this.excluded =
        excluded.stream()
            .filter(Location::exists)
            .map(Location::resolved)
            .collect(Collectors.toSet());
  }

  /**
   * Finds the files. What is in {@code excluded} is passed over unless it is named, so that an
   * archive may hold its products.
   */
  public static List<InputFile> find(List<String> inputs, List<Location> excluded) {
    InputFinder finder = new InputFinder(excluded);
    for (String input : inputs) {
      Location location = Location.of(input);
      Location.Status status = location.status();
      if (status == null) {
        finder.addGlob(input, location);
      } else if (status.isFile() || status.isFolder()) {
        finder.add(location, status.isFolder() ? "" : location.name());
      } else {
        throw new Failure("input " + input + " is a pipe or a device; save it to a file first");
      }
    }
    return finder.withDistinctNames();
  }

  private void add(Location location, String name) {
    Location.Status status = location.status();
    if (status == null) {
      throw new Failure("cannot read " + location + ": it is a link to nothing; mend or remove it");
    }
    if (!seen.add(location.resolved())) {
      return;
    }
    if (status.isFolder()) {
      boolean products = location.child(MANIFESTS).exists();
      location.list().stream()
          .filter(
              entry ->
                  !entry.name().equals(MISSION_FILE)
                      && !(products && DERIVED.matcher(entry.name()).matches())
                      && !isExcluded(entry))
          .forEach(entry -> add(entry, below(name, entry)));
    } else if (status.isFile()) {
      files.add(new InputFile(name, location, status.size(), status.modifiedMillis()));
    }
  }

  private boolean isExcluded(Location entry) {
    return !excluded.isEmpty() && entry.exists() && excluded.contains(entry.resolved());
  }

  private void addGlob(String input, Location glob) {
    if (!WILDCARD.matcher(input).find()) {
      throw new Failure("input " + input + " does not exist; check the path");
    }
    Deque<String> segments = new ArrayDeque<>();
    Location root = glob;
    while (root.path().lastIndexOf('/') > 0 && !root.exists()) {
      segments.addFirst(root.name());
      root = Location.of(root.parent().path());
    }
    try {
      if (!match(root, "", List.copyOf(segments), new HashSet<>())) {
        throw new Failure("input " + input + " matches no file; check the pattern");
      }
    } catch (PatternSyntaxException e) {
      throw new Failure(
          "input " + input + " is neither a path nor a valid glob: " + e.getDescription(), e);
    }
  }

  private boolean match(Location at, String name, List<String> segments, Set<Location> descended) {
    if (segments.isEmpty()) {
      add(at, name);
      return true;
    }
    List<String> rest = segments.subList(1, segments.size());
    boolean anyDepth = segments.get(0).equals("**");
    if (anyDepth && !descended.add(at.resolved())) {
      return false;
    }
    boolean found = anyDepth && match(at, name, rest, new HashSet<>());
    PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + segments.get(0));
    for (Location entry : at.list()) {
      if (entry.exists() && !isExcluded(entry) && matcher.matches(Path.of(entry.name()))) {
        found |= match(entry, below(name, entry), anyDepth ? segments : rest, descended);
      }
    }
    return found;
  }

  private static String below(String name, Location entry) {
    return name.isEmpty() ? entry.name() : name + "/" + entry.name();
  }

  private List<InputFile> withDistinctNames() {
    Map<String, Long> uses =
        files.stream().collect(Collectors.groupingBy(InputFile::name, Collectors.counting()));
    return files.stream()
        .map(
            f ->
                uses.getOrDefault(f.name(), 0L) == 1
                    ? f
                    : new InputFile(
                        f.location().path(), f.location(), f.size(), f.modifiedMillis()))
        .sorted(Comparator.comparing(InputFile::name))
        .toList();
  }
}
