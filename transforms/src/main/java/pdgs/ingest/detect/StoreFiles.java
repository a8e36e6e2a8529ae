package pdgs.ingest.detect;

import java.util.List;
import pdgs.storage.InputFile;
import pdgs.storage.Inputs;
import pdgs.storage.ZipDirectory;

/** Tells which stores a file holds: one for each member if it is a ZIP, and else itself. */
public final class StoreFiles {
  private StoreFiles() {}

  public static Inputs of(Inputs inputs, FormatHints hints) {
    return inputs.expand(file -> of(file, hints));
  }

  public static List<InputFile> of(InputFile file, FormatHints hints) {
    Encoding told = hints.encoding();
    boolean zip =
        told == Encoding.ZIP
            || (told != Encoding.BINARY && told != Encoding.GZIP && ZipDirectory.isZip(file));
    return zip ? ZipDirectory.members(file) : List.of(file);
  }
}
