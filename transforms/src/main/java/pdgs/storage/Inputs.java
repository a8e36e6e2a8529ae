package pdgs.storage;

import java.util.List;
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
}
