package pdgs.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.hadoop.fs.Options.CreateFileOptionKeys.FS_OPTION_CREATE_CONDITIONAL_OVERWRITE;
import static org.apache.hadoop.fs.Options.CreateFileOptionKeys.FS_OPTION_CREATE_CONDITIONAL_OVERWRITE_ETAG;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.viewfs.ViewFileSystem;
import org.jspecify.annotations.Nullable;

/**
 * The file behind a {@link Lease}. On HDFS, reading a block as it is finished can destroy it
 * (HDFS-17342), and waiting runs keep reading. So a renewal changes only the file's time where that
 * can be done, and a file that has no length yet is not opened.
 *
 * @param conditional whether the store can refuse a write to a file that is not as it was seen
 */
record LeaseFile(FileSystem system, Path path, boolean conditional) {
  private static final int MAX_BYTES = 1024;

  /**
   * The file at one moment.
   *
   * @param text empty while it is being written, and null if it could not be read
   */
  record State(@Nullable String text, long modifiedMillis, @Nullable String etag) {}

  static LeaseFile at(Location file) throws IOException {
    Path path = new Path(file.path());
    if (HadoopBackend.INSTANCE.system(file.path()) instanceof ViewFileSystem view) {
      // What a write can promise depends on the file system behind the mount.
      view.mkdirs(path.getParent());
      path = new Path(view.resolvePath(path.getParent()), path.getName());
    }
    FileSystem system = HadoopBackend.INSTANCE.system(path.toString());
    return new LeaseFile(
        system, path, system.hasPathCapability(path, FS_OPTION_CREATE_CONDITIONAL_OVERWRITE_ETAG));
  }

  /** Null if there is no file. */
  @Nullable State look() throws IOException {
    try {
      FileStatus status = raw().getFileStatus(path);
      String etag = status instanceof EtagSource object ? object.getEtag() : null;
      return new State(status.getLen() == 0 ? "" : text(), status.getModificationTime(), etag);
    } catch (FileNotFoundException absent) {
      return null;
    }
  }

  private @Nullable String text() {
    try (InputStream in = raw().open(path)) {
      return new String(in.readNBytes(MAX_BYTES), UTF_8);
    } catch (IOException changedMeanwhile) {
      return null;
    }
  }

  /** Writes a new owner's text where there was nothing, or a lapsed lease. */
  void claim(@Nullable State lapsed, String text) throws IOException {
    if (lapsed == null) {
      create(text);
    } else if (conditional) {
      rewrite(lapsed, text);
    } else {
      delete();
      create(text);
    }
  }

  /** S3 checks for an existing object only before the upload, unless it is given a condition. */
  private void create(String text) throws IOException {
    write(
        conditional
            ? builder().must(FS_OPTION_CREATE_CONDITIONAL_OVERWRITE, true).build()
            : raw().create(path, false),
        text);
  }

  /** Makes the file differ from how it was seen. Object stores ignore a new time. */
  void renew(State seen, String text) throws IOException {
    if (seen.etag != null || "".equals(seen.text) || !touch(seen)) {
      rewrite(seen, text);
    }
  }

  private boolean touch(State seen) throws IOException {
    raw().setTimes(path, Math.max(System.currentTimeMillis(), seen.modifiedMillis + 1), -1);
    return raw().getFileStatus(path).getModificationTime() != seen.modifiedMillis;
  }

  /** In place, since a rename would leave the file absent for a moment. */
  private void rewrite(State seen, String text) throws IOException {
    write(
        conditional && seen.etag != null
            ? builder().must(FS_OPTION_CREATE_CONDITIONAL_OVERWRITE_ETAG, seen.etag).build()
            : raw().create(path, true),
        text);
  }

  private FSDataOutputStreamBuilder<?, ?> builder() {
    return system.createFile(path);
  }

  private static void write(OutputStream out, String text) throws IOException {
    try (out) {
      out.write(text.getBytes(UTF_8));
    }
  }

  void delete() throws IOException {
    system.delete(path, false);
  }

  /**
   * Checksums kept in a second file disagree with the first during a rewrite, and Hadoop's reader
   * then moves both away as damaged.
   */
  private FileSystem raw() {
    return system instanceof ChecksumFileSystem summed ? summed.getRawFileSystem() : system;
  }
}
