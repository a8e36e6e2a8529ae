package pdgs.storage;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;

/**
 * A file of Java's serial form, for what one release writes for itself. Only our own classes and
 * the JDK's are read back.
 */
public final class SerialFile {
  private SerialFile() {}

  public static void write(Location file, Serializable value) {
    try (FileOutput out = file.create()) {
      write(out, value);
    }
  }

  /** Writes a file so that a failure leaves what was there. */
  public static void replace(Location file, Serializable value) {
    file.replace(out -> write(out, value));
  }

  private static void write(FileOutput file, Serializable value) {
    try {
      ObjectOutputStream out = new ObjectOutputStream(file);
      out.writeObject(value);
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static <T> T read(Location file, Class<T> type) {
    try (ObjectInputStream in =
        new ObjectInputStream(new BufferedInputStream(file.open(0), 1 << 16))) {
      in.setObjectInputFilter(
          ObjectInputFilter.Config.createFilter(
              "maxdepth=40;maxarray=50000000;pdgs.**;java.lang.*;java.util.*;!*"));
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException | ClassCastException e) {
      throw file.failure("read", e);
    }
  }
}
