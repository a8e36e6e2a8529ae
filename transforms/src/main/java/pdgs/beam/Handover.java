package pdgs.beam;

import java.io.Serializable;
import java.util.List;
import org.apache.beam.sdk.values.PCollection;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.storage.SerialFile;

/**
 * Carries a pipeline's one result to the program that started it, through the scratch folder. Not
 * part of the public API.
 */
public record Handover<T extends Serializable>(Location file, Class<T> type)
    implements Serializable {
  public static <T extends Serializable> Handover<T> of(
      PCollection<T> result, Class<T> type, Scratch scratch) {
    Location file = scratch.newFile("result");
    Steps.each(
        result,
        "HandOver" + type.getSimpleName(),
        type,
        value -> {
          SerialFile.write(file, value);
          return List.of();
        });
    return new Handover<>(file, type);
  }

  /** Whether the pipeline gave its result. One with no element in it gives none. */
  public boolean isThere() {
    return file.exists();
  }

  /** The result, once the pipeline has finished. */
  public T take() {
    return SerialFile.read(file, type);
  }
}
