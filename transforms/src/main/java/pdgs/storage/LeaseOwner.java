package pdgs.storage;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Who holds a {@link Lease}. Every release writes and reads this as three words. */
record LeaseOwner(String host, long pid, UUID run) {
  static LeaseOwner fresh() throws UnknownHostException {
    return new LeaseOwner(
        InetAddress.getLocalHost().getHostName(), ProcessHandle.current().pid(), UUID.randomUUID());
  }

  /** The count makes each renewal differ, because an object's tag is a hash of its content. */
  String text(long renewals) {
    return prefix() + renewals;
  }

  boolean wrote(@Nullable String text) {
    return text != null && text.startsWith(prefix());
  }

  /** Whether a text names a process of this host that has ended. */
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
