package pdgs.storage;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Failure;

/**
 * What the user's inputs name.
 *
 * @param files each once, in order of name
 * @param arriving those passed over because their names say that they are still being written
 * @param failures why each link, file or folder that could not be listed was not
 */
public record Inputs(List<InputFile> files, List<Location> arriving, List<String> failures) {
  /** The files, for a caller that cannot go on without one of them. */
  public List<InputFile> all() {
    if (!failures.isEmpty()) {
      throw new Failure(failures.get(0));
    }
    return files;
  }

  /** Puts in each file's place those that it holds. One that cannot be read stops no other. */
  public Inputs expand(Function<InputFile, List<InputFile>> contents) {
    Set<String> unread = new ConcurrentSkipListSet<>();
    List<InputFile> expanded =
        files.parallelStream()
            .flatMap(
                file -> {
                  try {
                    return contents.apply(file).stream();
                  } catch (Failure failure) {
                    unread.add(String.valueOf(failure.getMessage()));
                    return Stream.empty();
                  }
                })
            .toList();
    return new Inputs(
        withDistinctNames(expanded),
        arriving,
        Stream.concat(failures.stream(), unread.stream()).toList());
  }

  static List<InputFile> withDistinctNames(List<InputFile> files) {
    Map<String, Long> uses =
        files.stream().collect(Collectors.groupingBy(InputFile::name, Collectors.counting()));
    return files.stream()
        .map(f -> uses.getOrDefault(f.name(), 0L) == 1 ? f : f.named(f.location().path()))
        .sorted(Comparator.comparing(InputFile::name))
        .toList();
  }
}
