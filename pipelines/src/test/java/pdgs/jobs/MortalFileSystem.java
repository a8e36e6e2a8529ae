package pdgs.jobs;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;
import pdgs.testing.Cli;

/**
 * The local files as {@code mortal://local/...}, for a run that dies at a chosen step: from then on
 * it can change nothing. As on S3, a file is replaced by a delete and a rename, and it can die
 * between them.
 */
public final class MortalFileSystem extends RawLocalFileSystem {
  private static final AtomicInteger STEPS_LEFT = new AtomicInteger();
  private static final AtomicBoolean REFUSING = new AtomicBoolean();

  /** Runs a job that dies after some changes outside its scratch folder, unless it ends sooner. */
  static Cli run(int steps, java.nio.file.Path output, Object... arguments) throws IOException {
    return runOn(
        steps,
        output,
        Stream.concat(Arrays.stream(arguments), Stream.of("--output", output)).toArray());
  }

  /** The same for any command, among whose arguments the folder stands. */
  static Cli runOn(int steps, java.nio.file.Path output, Object... arguments) throws IOException {
    // A local run leaves this file behind, and a dead one's lease names this process, which lives
    // on.
    Files.deleteIfExists(output.resolve("_lock"));
    STEPS_LEFT.set(steps);
    return Cli.run(
        Arrays.stream(arguments)
            .map(each -> each.equals(output) ? "mortal://local" + output : each)
            .toArray());
  }

  /** Meanwhile it lives, but fails every rename. */
  static void refuseRenames(Runnable work) {
    STEPS_LEFT.set(Integer.MAX_VALUE);
    REFUSING.set(true);
    try {
      work.run();
    } finally {
      REFUSING.set(false);
    }
  }

  static boolean hasDied() {
    return STEPS_LEFT.get() < 0;
  }

  private static void step(Path path) throws IOException {
    boolean counts = !path.toString().contains("/_work") && !path.toString().contains("_lock");
    if ((counts ? STEPS_LEFT.decrementAndGet() : STEPS_LEFT.get()) < 0) {
      throw new IOException("killed");
    }
  }

  @Override
  public URI getUri() {
    return URI.create("mortal://local");
  }

  @Override
  public FSDataOutputStream create(
      Path path, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    step(path);
    return super.create(path, overwrite, buffer, copies, block, progress);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    step(to);
    return !REFUSING.get() && super.rename(from, to);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    step(path);
    return super.delete(path, recursive);
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    FileStatus file = super.getFileStatus(path);
    // Hadoop would start a process to learn or set each file's permissions.
    return new FileStatus(
        file.getLen(), file.isDirectory(), 1, 1 << 20, file.getModificationTime(), path);
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}
}
