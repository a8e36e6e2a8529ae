package pdgs.mission.file;

import pdgs.base.Failure;
import pdgs.base.Text;

/**
 * The limits on all the files of one mission together. Aliases and {@code extends} multiply what a
 * file holds, so each use counts.
 */
final class MissionLimits {
  private static final int MAX_FILES = 10_000;
  private static final int MAX_VALUES = 2_000_000;
  private static final int MAX_CHARACTERS = 32_000_000;

  private int files;
  private long values;
  private long characters;

  void takeFile(String file, String text) {
    files++;
    take(0, text.length(), file, 1);
  }

  void take(int moreValues, long moreCharacters, String file, int line) {
    values += moreValues;
    characters += moreCharacters;
    if (files > MAX_FILES || values > MAX_VALUES || characters > MAX_CHARACTERS) {
      throw new Failure(
          file
              + ":"
              + line
              + ": with its aliases and all that it extends, a mission may come to "
              + (files > MAX_FILES
                  ? Text.count(MAX_FILES, "file")
                  : values > MAX_VALUES
                      ? Text.count(MAX_VALUES, "value")
                      : Text.count(MAX_CHARACTERS, "character"))
              + " at most");
    }
  }
}
