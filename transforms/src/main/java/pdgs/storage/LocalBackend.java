package pdgs.storage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Local files through NIO, which spares a local run Hadoop's start-up and its checksum side files.
 */
final class LocalBackend implements Backend {
  /** A program can set the time of modification back, but not Unix's time of change. */
  private static final String ATTRIBUTES =
      (FileSystems.getDefault().supportedFileAttributeViews().contains("unix")
              ? "unix:ctime,"
              : "basic:")
          + "isSymbolicLink,isDirectory,isRegularFile,size,lastModifiedTime";

  @Override
  public Location.@Nullable Status status(String path) throws IOException {
    try {
      return status(Files.readAttributes(Path.of(path), ATTRIBUTES));
    } catch (NoSuchFileException absent) {
      return null;
    }
  }

  private static Location.Status status(Map<String, Object> file) {
    FileTime modified = (FileTime) requireNonNull(file.get("lastModifiedTime"));
    FileTime changed = (FileTime) file.getOrDefault("ctime", modified);
    return new Location.Status(
        (Boolean) requireNonNull(file.get("isDirectory")),
        (Boolean) requireNonNull(file.get("isRegularFile")),
        (Long) requireNonNull(file.get("size")),
        modified.toMillis(),
        31 * modified.to(TimeUnit.NANOSECONDS) + changed.to(TimeUnit.NANOSECONDS));
  }

  @Override
  public List<Location.Entry> list(String path) throws IOException {
    try (Stream<Path> entries = Files.list(Path.of(path))) {
      return entries.map(this::entry).toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private Location.Entry entry(Path path) {
    Location.Status status;
    boolean isLink = false;
    try {
      Map<String, Object> own = Files.readAttributes(path, ATTRIBUTES, LinkOption.NOFOLLOW_LINKS);
      isLink = (Boolean) requireNonNull(own.get("isSymbolicLink"));
      status = isLink ? status(path.toString()) : status(own);
    } catch (IOException unreadable) {
      status = null;
    }
    return new Location.Entry(new Location(path.toString()), status, isLink);
  }

  @Override
  public String resolve(String path) throws IOException {
    return Path.of(path).toRealPath().toString();
  }

  @Override
  public InputStream open(String path, long offset, long end) throws IOException {
    return Channels.newInputStream(FileChannel.open(Path.of(path)).position(offset));
  }

  @Override
  public OutputStream create(String path) throws IOException {
    return Files.newOutputStream(withParents(path));
  }

  @Override
  public void sync(String path) throws IOException {
    try (FileChannel file = FileChannel.open(Path.of(path), StandardOpenOption.WRITE)) {
      file.force(true);
    }
  }

  @Override
  public void rename(String from, String to) throws IOException {
    Files.move(Path.of(from), withParents(to), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(String path) throws IOException {
    Path entry = Path.of(path);
    if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
      for (Location.Entry child : list(path)) {
        delete(child.location().path());
      }
    }
    Files.deleteIfExists(entry);
  }

  static Path withParents(String path) throws IOException {
    Path file = Path.of(path);
    Path parent = file.getParent();
    if (parent != null && !Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    return file;
  }
}
