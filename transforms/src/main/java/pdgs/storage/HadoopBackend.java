package pdgs.storage;

import static java.util.Objects.requireNonNull;
import static org.apache.hadoop.fs.Options.OpenFileOptions.FS_OPTION_OPENFILE_LENGTH;
import static org.apache.hadoop.fs.Options.OpenFileOptions.FS_OPTION_OPENFILE_READ_POLICY;
import static org.apache.hadoop.fs.Options.OpenFileOptions.FS_OPTION_OPENFILE_READ_POLICY_SEQUENTIAL;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FutureDataInputStreamBuilder;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.viewfs.ViewFileSystem;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.util.functional.FutureIO;
import org.jspecify.annotations.Nullable;

/** Any file system that Hadoop knows, configured by the site files on the class path. */
final class HadoopBackend implements Backend {
  /** Made on the first URI, and not before. */
  static final HadoopBackend INSTANCE = new HadoopBackend();

  private final Configuration configuration = new Configuration();

  private HadoopBackend() {
    // Some servers refuse a copy that is conditional on a multipart upload's tag. The client can
    // compare tags itself.
    prefer("fs.s3a.change.detection.mode", "client");
    // The default fetches ahead of what is asked for, and its threads outlive a job on Flink.
    prefer("fs.s3a.input.stream.type", "classic");
  }

  /** Sets what the site's own files do not. */
  private void prefer(String key, String value) {
    String[] sources = configuration.getPropertySources(key);
    if (sources == null || Arrays.equals(sources, new String[] {"core-default.xml"})) {
      configuration.set(key, value);
    }
  }

  /**
   * By scheme and authority. They are our own, so that closing them harms no other user of Hadoop.
   */
  private static final Map<String, FileSystem> OPEN = new HashMap<>();

  FileSystem system(String path) throws IOException {
    URI uri = new Path(path).toUri();
    String key = uri.getScheme() + "://" + uri.getAuthority();
    synchronized (OPEN) {
      FileSystem system = OPEN.get(key);
      if (system == null) {
        system = FileSystem.newInstance(uri, configuration);
        OPEN.put(key, system);
        OpenSystems.add(() -> close(key));
      }
      return system;
    }
  }

  private static void close(String key) throws IOException {
    synchronized (OPEN) {
      requireNonNull(OPEN.remove(key)).close();
    }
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
    return entries(path, system(path).listStatus(new Path(path)));
  }

  @Override
  public List<Location.Entry> listIfFolder(String path) throws IOException {
    try {
      FileStatus[] found = system(path).listStatus(new Path(path));
      // A file lists as itself.
      return found.length == 1 && found[0].getPath().depth() == new Path(path).depth()
          ? List.of()
          : entries(path, found);
    } catch (FileNotFoundException absent) {
      return List.of();
    }
  }

  private static List<Location.Entry> entries(String path, FileStatus[] found) {
    return Arrays.stream(found)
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

  /** Told that the file ends with the range, S3A asks for no status, and for no byte more. */
  @Override
  public InputStream open(String path, long offset, long end) throws IOException {
    FutureDataInputStreamBuilder file =
        system(path)
            .openFile(new Path(path))
            .opt(FS_OPTION_OPENFILE_READ_POLICY, FS_OPTION_OPENFILE_READ_POLICY_SEQUENTIAL);
    if (end < Long.MAX_VALUE) {
      file.optLong(FS_OPTION_OPENFILE_LENGTH, end);
    }
    FSDataInputStream in = FutureIO.awaitFuture(file.build());
    in.seek(offset);
    return in;
  }

  @Override
  public OutputStream create(String path) throws IOException {
    FSDataOutputStreamBuilder<?, ?> file = system(path).createFile(new Path(path));
    // S3A would first list the path, in case it is a folder.
    return file.overwrite(true).recursive().opt("fs.s3a.create.performance", true).build();
  }

  @Override
  public void sync(String path) {
    // Closing a file has already handed it to its replicas.
  }

  @Override
  public void rename(String from, String to) throws IOException {
    FileSystem system = system(to);
    Path target = new Path(to);
    if (system instanceof DistributedFileSystem hdfs) {
      system.mkdirs(target.getParent());
      hdfs.rename(new Path(from), target, Options.Rename.OVERWRITE);
      return;
    }
    // S3 needs no folder above a file, and making one takes several requests.
    if (!to.startsWith("s3a:")) {
      system.mkdirs(target.getParent());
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
