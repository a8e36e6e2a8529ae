package pdgs.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Local files through NIO, which spares a local run Hadoop's start-up and its checksum side files.
 */
final class LocalBackend implements Backend {
  @Override
  public Location.@Nullable Status status(String path) throws IOException {
    try {
      BasicFileAttributes file = Files.readAttributes(Path.of(path), BasicFileAttributes.class);
      return new Location.Status(
          file.isDirectory(),
          file.isRegularFile(),
          file.size(),
          file.lastModifiedTime().toMillis());
    } catch (NoSuchFileException absent) {
      return null;
    }
  }

  @Override
  public List<String> list(String path) throws IOException {
    try (Stream<Path> entries = Files.list(Path.of(path))) {
      return entries.map(entry -> entry.getFileName().toString()).toList();
    }
  }

  @Override
  public String resolve(String path) throws IOException {
    return Path.of(path).toRealPath().toString();
  }

  @Override
  public InputStream open(String path, long offset) throws IOException {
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
      for (String name : list(path)) {
        delete(entry.resolve(name).toString());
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
