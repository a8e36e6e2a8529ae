package pdgs.storage;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Who holds a {@link Lease}. Every release writes and reads this as three words.
 *
 * @param host its name, and then all that must be the same for a process number to mean the same
 *     process
 */
record LeaseOwner(String host, long pid, UUID run) {
  static LeaseOwner fresh() throws UnknownHostException {
    UUID run = UUID.randomUUID();
    return new LeaseOwner(
        InetAddress.getLocalHost().getHostName()
            + "/"
            + processes(Path.of("/proc")).orElse(run.toString()),
        ProcessHandle.current().pid(),
        run);
  }

  /**
   * Names the processes that this one can see: by the kernel's boot, the PID namespace, and the
   * user, since others' may be hidden. Containers share host names, and may see another namespace's
   * {@code /proc}. Empty where that cannot be told.
   */
  static Optional<String> processes(Path proc) {
    try {
      Path self = proc.resolve("self");
      return Files.readSymbolicLink(self)
              .toString()
              .equals(Long.toString(ProcessHandle.current().pid()))
          ? Optional.of(
              String.join(
                  "/",
                  Files.readString(proc.resolve("sys/kernel/random/boot_id")).strip(),
                  Files.readSymbolicLink(self.resolve("ns/pid")).toString(),
                  Files.getAttribute(self, "unix:uid").toString()))
          : Optional.empty();
    } catch (IOException | UnsupportedOperationException notLinux) {
      return Optional.empty();
    }
  }

  /** The count makes each renewal differ, because an object's tag is a hash of its content. */
  String text(long renewals) {
    return prefix() + renewals;
  }

  boolean wrote(@Nullable String text) {
    return text != null && text.startsWith(prefix());
  }

  /** Whether a text names a process that this one would see, were it alive. */
  boolean outlived(@Nullable String text) {
    String[] words = String.valueOf(text).split(" ", -1);
    return words.length == 3
        && words[0].equals(host)
        && words[1].matches("\\d{1,18}")
        && ProcessHandle.of(Long.parseLong(words[1])).isEmpty();
  }

  private String prefix() {
    return host + " " + pid + " " + run + "/";
  }
}
