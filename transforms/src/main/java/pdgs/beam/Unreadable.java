package pdgs.beam;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.FileFailure;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.storage.SerialFile;

/**
 * Why a file could not be read. A task leaves this in the scratch folder, so that one bad file
 * stops no other. Not part of the public API.
 */
public record Unreadable(Location file, String message) implements Serializable {
  private static final String PURPOSE = "unreadable";

  /** Does some work on a file, and gives nothing if the file fails it. */
  static <T> List<T> skip(InputFile file, Scratch scratch, Supplier<T> work) {
    try {
      return List.of(work.get());
    } catch (FileFailure failure) {
      // A full scratch disk is no fault of the file's.
      if (Stream.of(file, file.outer())
          .noneMatch(own -> own.location().path().equals(failure.path()))) {
        throw failure;
      }
      SerialFile.write(
          scratch.newFile(PURPOSE),
          new Unreadable(file.location(), String.valueOf(failure.getMessage())));
      return List.of();
    }
  }

  /** The message for each file that a finished pipeline skipped. */
  public static Map<Location, String> collect(Scratch scratch) {
    return scratch.files(PURPOSE).stream()
        .map(note -> SerialFile.read(note, Unreadable.class))
        .collect(Collectors.toMap(Unreadable::file, Unreadable::message, (one, other) -> one));
  }
}
