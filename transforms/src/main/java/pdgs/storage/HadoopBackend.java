package pdgs.storage;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.jspecify.annotations.Nullable;

/** Any file system that Hadoop knows, configured by the site files on the class path. */
final class HadoopBackend implements Backend {
  /** Made on the first URI, and not before. */
  static final HadoopBackend INSTANCE = new HadoopBackend();

  private final Configuration configuration = new Configuration();

  private FileSystem system(String path) throws IOException {
    return new Path(path).getFileSystem(configuration);
  }

  @Override
  public Location.@Nullable Status status(String path) throws IOException {
    try {
      FileStatus file = system(path).getFileStatus(new Path(path));
      return new Location.Status(
          file.isDirectory(), file.isFile(), file.getLen(), file.getModificationTime());
    } catch (FileNotFoundException absent) {
      return null;
    }
  }

  @Override
  public List<String> list(String path) throws IOException {
    return Arrays.stream(system(path).listStatus(new Path(path)))
        .map(file -> file.getPath().getName())
        .toList();
  }

  @Override
  public String resolve(String path) {
    return path;
  }

  @Override
  public InputStream open(String path, long offset) throws IOException {
    FSDataInputStream in = system(path).open(new Path(path));
    in.seek(offset);
    return in;
  }

  @Override
  public OutputStream create(String path) throws IOException {
    return system(path).create(new Path(path));
  }

  @Override
  public void sync(String path) {
    // Closing a file has already handed it to its replicas.
  }

  @Override
  public void rename(String from, String to) throws IOException {
    FileSystem system = system(to);
    Path target = new Path(to);
    system.mkdirs(target.getParent());
    if (system instanceof DistributedFileSystem hdfs) {
      hdfs.rename(new Path(from), target, Options.Rename.OVERWRITE);
      return;
    }
    // Only HDFS replaces atomically. Elsewhere the target is absent for a moment, but never broken.
    system.delete(target, false);
    if (!system.rename(new Path(from), target)) {
      throw new IOException("the file system refused the rename");
    }
  }

  @Override
  public void delete(String path) throws IOException {
    system(path).delete(new Path(path), true);
  }

  /** Creates a file, unless there is one. On HDFS only one of several callers can succeed. */
  boolean createNew(String path, byte[] content) throws IOException {
    try (OutputStream out = system(path).create(new Path(path), false)) {
      out.write(content);
      return true;
    } catch (IOException e) {
      if (status(path) == null) {
        throw e;
      }
      return false;
    }
  }

  /** Sets a file's time to now, and says whether that worked. */
  boolean tryTouch(String path) {
    try {
      system(path).setTimes(new Path(path), System.currentTimeMillis(), -1);
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
