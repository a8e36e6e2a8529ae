package pdgs.storage;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;

/**
 * A file of Java's serial form, for what one release writes for itself. Only our own classes and
 * the JDK's are read back.
 */
public final class SerialFile {
  private static final ObjectInputFilter FILTER =
      ObjectInputFilter.Config.createFilter(
          "maxdepth=40;maxarray=50000000;pdgs.**;java.lang.*;java.util.*;!*");

  private SerialFile() {}

  public static void write(Location file, Serializable value) {
    try (FileOutput out = file.create()) {
      write(out, value);
    }
  }

  private static void write(OutputStream to, Serializable value) {
    try {
      ObjectOutputStream out = new ObjectOutputStream(to);
      out.writeObject(value);
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static <T> T read(Location file, Class<T> type) {
    return read(file, new BufferedInputStream(file.open(0), 1 << 16), type);
  }

  static byte[] bytes(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    write(bytes, value);
    return bytes.toByteArray();
  }

  static <T> T read(Location file, InputStream from, Class<T> type) {
    try (from;
        ObjectInputStream in = new ObjectInputStream(from)) {
      in.setObjectInputFilter(FILTER);
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException | ClassCastException e) {
      throw file.failure("read", e);
    }
  }
}
