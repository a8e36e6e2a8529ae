package pdgs.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a file system must offer. Paths are absolute. */
interface Backend {
  /** Null where nothing is at the path. */
  Location.@Nullable Status status(String path) throws IOException;

  /** The names in a folder. */
  List<String> list(String path) throws IOException;

  /** The path with links followed, so that one file has one name. */
  String resolve(String path) throws IOException;

  InputStream open(String path, long offset) throws IOException;

  /** Creates or empties a file, and the folders above it. */
  OutputStream create(String path) throws IOException;

  /** Forces a closed file's bytes to the disk. */
  void sync(String path) throws IOException;

  /** Renames atomically, replacing any file at the target and creating the folders above it. */
  void rename(String from, String to) throws IOException;

  /** Deletes a file or a tree, if it is there. */
  void delete(String path) throws IOException;
}
