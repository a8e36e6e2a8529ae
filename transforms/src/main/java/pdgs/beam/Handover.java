package pdgs.beam;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.values.PCollection;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.storage.SerialFile;

/**
 * Carries a pipeline's results to the program that started it, or to its next pipeline, through the
 * scratch folder. Not part of the public API.
 */
public record Handover<T extends Serializable>(Location file, Class<T> type)
    implements Serializable {
  public static <T extends Serializable> Handover<T> of(
      PCollection<T> results, Class<T> type, Scratch scratch) {
    Location file = scratch.newFile("result");
    Steps.gather(
        results,
        "HandOver" + type.getSimpleName(),
        type,
        all -> {
          SerialFile.write(file, new ArrayList<>(all));
          return List.of();
        });
    return new Handover<>(file, type);
  }

  /** The results, in no order, once the pipeline has finished. */
  public List<T> take() {
    List<?> all = file.exists() ? SerialFile.read(file, List.class) : List.of();
    return all.stream().map(type::cast).toList();
  }
}
