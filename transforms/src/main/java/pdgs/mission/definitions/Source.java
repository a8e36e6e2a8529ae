package pdgs.mission.definitions;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.base.Document;

/**
 * What one {@code --definitions} or one entry of a mission file names: a file, or some in a folder
 * or ZIP.
 *
 * @param name for a lone packet that has none of its own
 * @param lengthBytes the size of the count before a string, where the files do not say
 * @param lowBitsFirst how XTCE's little-endian bit fields fill a byte, if the user has said
 */
public record Source(
    String path,
    String name,
    List<Document> files,
    int lengthBytes,
    @Nullable Boolean lowBitsFirst) {
  public boolean isOneFile() {
    return files.get(0).name().equals(path);
  }

  /** A file's name without its folder and its extension. */
  public static String stem(String path) {
    return path.substring(path.lastIndexOf('/') + 1).replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
