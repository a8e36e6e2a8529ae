package pdgs.storage;

import static java.util.Objects.requireNonNull;

import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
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

  /**
   * The names that copying tools give a file or folder until it is whole: a suffix; rsync's dot and
   * six random characters; and the prefixes of FTP servers, Hadoop and NFS.
   */
  private static final Pattern ARRIVING =
      Pattern.compile(
          "(?is).*\\.(part|partial|filepart|crdownload|opdownload|download|tmp|temp|inprogress|in-progress|incomplete|uploading|_copying_)"
              + "|\\..+\\.[a-z0-9]{6}|\\.~tmp~|\\.rsync-partial"
              + "|\\.(in\\.|pureftpd-upload|distcp\\.tmp|nfs[0-9a-f]{8}).*|_temporary");

  private final Set<Location> seen = new HashSet<>();
  private final List<InputFile> files = new ArrayList<>();
  private final Set<Location> arriving = new TreeSet<>();
  private final Set<String> failures = new TreeSet<>();
  private final Set<Location> excluded;

  private InputFinder(List<Location> excluded) {
    this.excluded = Set.copyOf(excluded);
  }

  /**
   * Finds the files. What is still arriving is passed over unless it is named, and so is what is in
   * {@code excluded}, with links followed, so that an archive may hold its products.
   */
  public static Inputs find(List<String> inputs, List<Location> excluded) {
    InputFinder finder = new InputFinder(excluded);
    inputs.forEach(finder::addInput);
    return new Inputs(
        Inputs.withDistinctNames(finder.files),
        List.copyOf(finder.arriving),
        List.copyOf(finder.failures));
  }

  private void addInput(String input) {
    Location location = Location.of(input);
    if (location.isLocal()
        && Files.isSymbolicLink(Path.of(location.path()))
        && !Files.exists(Path.of(location.path()))) {
      unreadable(new Location.Entry(location, null, true));
      return;
    }
    Location.Status status = location.status();
    if (status == null) {
      addGlob(input, location);
    } else if (status.isFile() || status.isFolder()) {
      add(location, status, location.resolved(), status.isFolder() ? "" : location.name());
    } else {
      throw new Failure("input " + input + " is a pipe or a device; save it to a file first");
    }
  }

  private void add(Location location, Location.Status status, Location resolved, String name) {
    if (!seen.add(resolved)) {
      return;
    }
    if (status.isFile()) {
      files.add(InputFile.of(name, location, status));
    } else if (status.isFolder()) {
      List<Location.Entry> entries = entries(location);
      boolean products =
          entries.stream().anyMatch(entry -> entry.location().name().equals(MANIFESTS));
      for (Location.Entry entry : entries) {
        String own = entry.location().name();
        if (!own.equals(MISSION_FILE) && !(products && DERIVED.matcher(own).matches())) {
          admit(entry, resolved)
              .ifPresent(
                  real ->
                      add(
                          entry.location(),
                          requireNonNull(entry.status()),
                          real,
                          below(name, entry)));
        }
      }
    }
  }

  private List<Location.Entry> entries(Location folder) {
    try {
      return folder.entries();
    } catch (Failure failure) {
      failures.add(String.valueOf(failure.getMessage()));
      return List.of();
    }
  }

  /** An entry's location with links followed, unless it is to be passed over. */
  private Optional<Location> admit(Location.Entry entry, Location resolvedFolder) {
    String name = entry.location().name();
    if (ARRIVING.matcher(name).matches()) {
      arriving.add(entry.location());
    } else if (entry.status() == null) {
      unreadable(entry);
    } else {
      return Optional.of(entry.isLink() ? entry.location().resolved() : resolvedFolder.child(name))
          .filter(real -> !excluded.contains(real));
    }
    return Optional.empty();
  }

  private void unreadable(Location.Entry entry) {
    try {
      // A file that is no link and has simply gone since the listing was rotated out.
      if (entry.location().status() == null && entry.isLink()) {
        failures.add(
            "cannot read " + entry.location() + ": it is a link to nothing; mend or remove it");
      }
    } catch (Failure failure) {
      failures.add(String.valueOf(failure.getMessage()));
    }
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
      Location.Status status = root.status();
      int noted = arriving.size() + failures.size();
      boolean found =
          status != null
              && match(root, status, root.resolved(), "", List.copyOf(segments), new HashSet<>());
      if (!found && noted == arriving.size() + failures.size()) {
        throw new Failure("input " + input + " matches no file; check the pattern");
      }
    } catch (PatternSyntaxException e) {
      throw new Failure(
          "input " + input + " is neither a path nor a valid glob: " + e.getDescription(), e);
    }
  }

  private boolean match(
      Location at,
      Location.Status status,
      Location resolved,
      String name,
      List<String> segments,
      Set<Location> descended) {
    if (segments.isEmpty()) {
      add(at, status, resolved, name);
      return true;
    }
    List<String> rest = segments.subList(1, segments.size());
    boolean anyDepth = segments.get(0).equals("**");
    if (anyDepth && !descended.add(resolved)) {
      return false;
    }
    boolean found = anyDepth && match(at, status, resolved, name, rest, new HashSet<>());
    PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + segments.get(0));
    for (Location.Entry entry : status.isFolder() ? entries(at) : List.<Location.Entry>of()) {
      if ((rest.isEmpty() || entry.isFolder())
          && matcher.matches(Path.of(entry.location().name()))) {
        Optional<Location> real = admit(entry, resolved);
        found |=
            real.isPresent()
                && match(
                    entry.location(),
                    requireNonNull(entry.status()),
                    real.get(),
                    below(name, entry),
                    anyDepth ? segments : rest,
                    descended);
      }
    }
    return found;
  }

  private static String below(String name, Location.Entry entry) {
    return (name.isEmpty() ? "" : name + "/") + entry.location().name();
  }
}
