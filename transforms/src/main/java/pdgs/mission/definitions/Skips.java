package pdgs.mission.definitions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import pdgs.base.Failure;

/** The packets that cannot be defined. Each is a warning, unless that leaves none. */
public final class Skips {
  private final List<Failure> causes = new ArrayList<>();
  private final List<String> packets = new ArrayList<>();

  /** Does some work for a packet, and gives nothing if that fails. */
  public <T> Optional<T> attempt(String packet, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (Failure cause) {
      causes.add(cause);
      packets.add(packet);
      return Optional.empty();
    }
  }

  /** Why nothing is defined. */
  public Failure refusal(Supplier<Failure> otherwise) {
    return causes.isEmpty() ? otherwise.get() : causes.get(0);
  }

  public void report(Consumer<String> warnings) {
    for (int i = 0; i < causes.size(); i++) {
      warnings.accept(packets.get(i) + " is skipped: " + causes.get(i).getMessage());
    }
  }
}
