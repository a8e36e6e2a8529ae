package pdgs.storage;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pdgs.base.Document;
import pdgs.base.Failure;
import pdgs.base.FileFailure;
import pdgs.base.Text;

/**
 * A file or folder, local or on any Hadoop file system. Every error is a {@link Failure} that names
 * it.
 *
 * @param path an absolute local path, or a URI whose characters are taken literally
 */
public record Location(String path) implements Serializable, Comparable<Location> {
  private static final Pattern URI_START =
      Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+://.*", Pattern.DOTALL);
  private static final Backend LOCAL = new LocalBackend();

  /**
   * What is at a location. A device or a pipe is neither a folder nor a file.
   *
   * @param version changes whenever the content does, as far as the file system can tell
   */
  public record Status(
      boolean isFolder, boolean isFile, long size, long modifiedMillis, long version) {}

  /**
   * Something in a folder.
   *
   * @param status null for a link to nothing, and for what may not be looked at
   */
  public record Entry(Location location, @Nullable Status status, boolean isLink) {
    public boolean isFolder() {
      return status != null && status.isFolder;
    }
  }

  interface Operation<T> {
    T on(Backend backend) throws IOException;
  }

  /** Reads a path or URI as a user types it. */
  public static Location of(String text) {
    try {
      if (text.startsWith("file:/")) {
        String local = text.replaceFirst("^file:(//(localhost)?)?", "");
        boolean encoded = local.contains("%") && !Files.exists(Path.of(local));
        return of(encoded ? URI.create(local).getPath() : local);
      }
      if (URI_START.matcher(text).matches()) {
        return new Location(text.replaceFirst("(?<=[^/:])/+$", ""));
      }
      return new Location(Path.of(text).toAbsolutePath().normalize().toString());
    } catch (IllegalArgumentException e) {
      throw new Failure("'" + text + "' is not a valid path: " + e.getMessage(), e);
    }
  }

  public boolean isLocal() {
    return path.startsWith("/") || !URI_START.matcher(path).matches();
  }

  public Location child(String name) {
    return new Location(path.endsWith("/") ? path + name : path + "/" + name);
  }

  public Location parent() {
    return new Location(path.substring(0, path.lastIndexOf('/') + 1));
  }

  public String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** As a URI: relative to a folder if both are local, so that the two can be moved together. */
  public String uriFrom(Location folder) {
    try {
      if (isLocal() && folder.isLocal()) {
        String relative = Path.of(folder.path).relativize(Path.of(path)).toString();
        return new URI(null, null, relative.startsWith("../") ? relative : "./" + relative, null)
            .toString();
      }
      int start = isLocal() ? 0 : path.indexOf('/', path.indexOf("//") + 2);
      return (isLocal() ? "file://" : path.substring(0, start))
          + new URI(null, null, path.substring(start), null);
    } catch (URISyntaxException e) {
      throw new Failure(path + " cannot be written as a URI", e);
    }
  }

  /** Null where nothing is there. */
  public @Nullable Status status() {
    return attempt("read", backend -> Optional.ofNullable(backend.status(path))).orElse(null);
  }

  public boolean exists() {
    return status() != null;
  }

  /** A folder's entries by name; none if this is no folder. */
  public List<Location> list() {
    return attempt("list", backend -> backend.listIfFolder(path)).stream()
        .map(Entry::location)
        .sorted()
        .toList();
  }

  /** The entries of what is known to be a folder, by name. */
  public List<Entry> entries() {
    return attempt("list", backend -> backend.list(path)).stream()
        .sorted(Comparator.comparing(Entry::location))
        .toList();
  }

  /** The files at any depth below what is known to be a folder. */
  public List<Entry> filesBelow() {
    return attempt("list", backend -> backend.filesBelow(path));
  }

  /** This location with links followed. */
  public Location resolved() {
    return new Location(attempt("read", backend -> backend.resolve(path)));
  }

  public FileInput open(long offset) {
    return new FileInput(
        this, attempt("read", backend -> backend.open(path, offset, Long.MAX_VALUE)));
  }

  /** Opens bytes that are known to be there. On an object store that is one request. */
  public FileInput open(long offset, long length) {
    return new FileInput(
            this, attempt("read", backend -> backend.open(path, offset, offset + length)))
        .upTo(length);
  }

  public byte[] read(long offset, int length) {
    byte[] bytes = new byte[length];
    try (FileInput in = open(offset, length)) {
      in.readFully(bytes, 0, length);
    }
    return bytes;
  }

  /** Reads a whole file, refusing one of more than {@code limit} bytes. */
  public byte[] readAll(int limit) {
    try (FileInput in = open(0)) {
      byte[] bytes = in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw new Failure(
            path + " is larger than the " + Text.count(limit, "byte") + " allowed for such a file");
      }
      return bytes;
    } catch (IOException e) {
      throw failure("read", e);
    }
  }

  /** Reads a file that a person wrote, in whatever encoding they saved it. */
  public String readText(int limit) {
    return Text.decode(readAll(limit));
  }

  public Document readDocument(int limit) {
    return new Document(path, readText(limit));
  }

  public FileOutput create() {
    return new FileOutput(this, attempt("write", backend -> backend.create(path)));
  }

  public void write(byte[] bytes) {
    try (FileOutput out = create()) {
      out.write(bytes, 0, bytes.length);
    }
  }

  /**
   * Writes a file under another name and then renames it, so that a failure leaves what was there.
   * Where a rename takes the old file away first and then fails, the draft stays.
   */
  public void replace(Consumer<FileOutput> content) {
    Location draft = parent().child("_" + name() + "." + UUID.randomUUID() + ".tmp");
    try {
      try (FileOutput out = draft.create()) {
        content.accept(out);
      }
      draft.sync();
    } catch (RuntimeException e) {
      draft.delete();
      throw e;
    }
    boolean existed = exists();
    try {
      draft.renameTo(this);
    } catch (Failure failure) {
      if (existed && !exists()) {
        throw new FileFailure(
            path, failure.getMessage() + "; its new content is in " + draft, failure);
      }
      draft.delete();
      throw failure;
    }
  }

  public void replace(byte[] bytes) {
    replace(out -> out.write(bytes, 0, bytes.length));
  }

  /** What {@link #replace} has left of this file. One that was killed may have left a part. */
  public List<Location> drafts() {
    return Location.of(parent().path()).list().stream()
        .filter(file -> file.name().startsWith("_" + name() + ".") && file.name().endsWith(".tmp"))
        .toList();
  }

  /** Forces a closed file to the disk, so that a rename cannot outlive its bytes in a power cut. */
  public void sync() {
    attempt(
        "write",
        backend -> {
          backend.sync(path);
          return this;
        });
  }

  /** Renames atomically, replacing any file at the target. */
  public void renameTo(Location target) {
    target.attempt(
        "write",
        backend -> {
          backend.rename(path, target.path);
          return this;
        });
  }

  /** Deletes a file or a tree, if it is there. */
  public void delete() {
    attempt(
        "delete",
        backend -> {
          backend.delete(path);
          return this;
        });
  }

  <T> T attempt(String verb, Operation<T> operation) {
    try {
      return operation.on(isLocal() ? LOCAL : HadoopBackend.INSTANCE);
    } catch (IOException | IllegalArgumentException e) {
      throw failure(verb, e);
    } catch (RuntimeException | LinkageError e) {
      if (isLocal()) {
        throw e;
      }
      // Hadoop's file systems are plug-ins, which report missing jars and settings unchecked.
      throw failure(verb, e);
    }
  }

  Failure failure(String verb, Throwable cause) {
    Optional<String> known = isLocal() ? Optional.empty() : HadoopErrors.explain(path, cause);
    return new FileFailure(
        path, "cannot " + verb + " " + path + ": " + known.orElseGet(() -> reason(cause)), cause);
  }

  private static String reason(Throwable e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder; check the path";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied; check its owner and mode";
    }
    if (e instanceof FileAlreadyExistsException file) {
      return file.getFile() + " is a file, where a folder is needed";
    }
    String reason = e instanceof FileSystemException file ? file.getReason() : e.getMessage();
    reason = reason == null ? e.getClass().getSimpleName() : reason.lines().findFirst().orElse("");
    return reason.contains("No space left") ? reason + "; free some space and run again" : reason;
  }

  @Override
  public int compareTo(Location other) {
    return path.compareTo(other.path);
  }

  @Override
  public String toString() {
    return path;
  }

  public void deleteIfEmpty() {
    Status status = status();
    if (status != null && status.isFolder() && list().isEmpty()) {
      delete();
    }
  }
}
