package pdgs.beam;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.beam.sdk.values.PCollection;
import pdgs.storage.Location;
import pdgs.storage.Scratch;

/**
 * Carries a pipeline's one result to the program that started it, through the scratch folder. Not
 * part of the public API.
 */
public record Handover<T extends Serializable>(Location file, Class<T> type)
    implements Serializable {
  public static <T extends Serializable> Handover<T> of(
      PCollection<T> result, Class<T> type, Scratch scratch) {
    Handover<T> handover = new Handover<>(scratch.newFile("result"), type);
    Steps.each(
        result,
        "HandOver",
        type,
        value -> {
          handover.file.replace(
              file -> {
                try (ObjectOutputStream out = new ObjectOutputStream(file)) {
                  out.writeObject(value);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
          return List.of();
        });
    return handover;
  }

  /** The result, once the pipeline has finished. */
  public T take() {
    try (ObjectInputStream in = new ObjectInputStream(new BufferedInputStream(file.open(0)))) {
      in.setObjectInputFilter(ObjectInputFilter.Config.createFilter("pdgs.**;java.base/*;!*"));
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("the pipeline's result cannot be read", e);
    }
  }
}
