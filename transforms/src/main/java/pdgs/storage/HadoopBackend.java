package pdgs.storage;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.viewfs.ViewFileSystem;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.jspecify.annotations.Nullable;

/** Any file system that Hadoop knows, configured by the site files on the class path. */
final class HadoopBackend implements Backend {
  /** Made on the first URI, and not before. */
  static final HadoopBackend INSTANCE = new HadoopBackend();

  private final Configuration configuration = new Configuration();

  FileSystem system(String path) throws IOException {
    return new Path(path).getFileSystem(configuration);
  }

  @Override
  public Location.@Nullable Status status(String path) throws IOException {
    try {
      return status(system(path).getFileStatus(new Path(path)));
    } catch (FileNotFoundException absent) {
      return null;
    }
  }

  private static Location.Status status(FileStatus file) {
    // An object store's times are whole seconds, but its tag changes with the content.
    int tag = file instanceof EtagSource object ? Objects.hashCode(object.getEtag()) : 0;
    return new Location.Status(
        file.isDirectory(),
        file.isFile(),
        file.getLen(),
        file.getModificationTime(),
        tag != 0 ? tag : file.getModificationTime());
  }

  @Override
  public List<Location.Entry> list(String path) throws IOException {
    return Arrays.stream(system(path).listStatus(new Path(path)))
        .map(
            file ->
                new Location.Entry(
                    new Location(path).child(file.getPath().getName()), status(file), false))
        .toList();
  }

  /** An object store lists a whole tree at a thousand files a request. */
  @Override
  public List<Location.Entry> filesBelow(String path) throws IOException {
    if (system(path) instanceof DistributedFileSystem || system(path) instanceof ViewFileSystem) {
      // These would also fetch where each file's blocks are.
      return Backend.super.filesBelow(path);
    }
    String root = new Path(path).toUri().getPath();
    List<Location.Entry> files = new ArrayList<>();
    for (RemoteIterator<LocatedFileStatus> all = system(path).listFiles(new Path(path), true);
        all.hasNext(); ) {
      FileStatus file = all.next();
      String below =
          file.getPath().toUri().getPath().substring(root.length()).replaceFirst("^/", "");
      files.add(new Location.Entry(new Location(path).child(below), status(file), false));
    }
    return files;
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
}
