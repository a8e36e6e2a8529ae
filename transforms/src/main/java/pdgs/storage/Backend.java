package pdgs.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a file system must offer. Paths are absolute. */
interface Backend {
  /** Null where nothing is at the path. */
  Location.@Nullable Status status(String path) throws IOException;

  /** What is in a folder, each with its status, in as few requests as the file system allows. */
  List<Location.Entry> list(String path) throws IOException;

  /** The same, but empty where there is no folder. */
  default List<Location.Entry> listIfFolder(String path) throws IOException {
    Location.Status status = status(path);
    return status == null || !status.isFolder() ? List.of() : list(path);
  }

  /** The files at any depth below a folder. */
  default List<Location.Entry> filesBelow(String path) throws IOException {
    List<Location.Entry> files = new ArrayList<>();
    for (Location.Entry entry : list(path)) {
      files.addAll(entry.isFolder() ? filesBelow(entry.location().path()) : List.of(entry));
    }
    return files;
  }

  /** The path with links followed, so that one file has one name. */
  String resolve(String path) throws IOException;

  /**
   * The reader will stop at {@code end}, which is within the file, or is {@link Long#MAX_VALUE}.
   */
  InputStream open(String path, long offset, long end) throws IOException;

  /** Creates or empties a file, and the folders above it. */
  OutputStream create(String path) throws IOException;

  /** Forces a closed file's bytes to the disk. */
  void sync(String path) throws IOException;

  /** Renames atomically, replacing any file at the target and creating the folders above it. */
  void rename(String from, String to) throws IOException;

  /** Deletes a file or a tree, if it is there. */
  void delete(String path) throws IOException;
}
