package pdgs.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The real data, which lies beside the checkout. */
public final class Shared {
  private Shared() {}

  /** The test is skipped where the file is absent. */
  public static Path file(String name) {
    Path file = Path.of("../shared", name);
    assumeTrue(Files.exists(file), "skipped: " + file + " is not here");
    return file;
  }
}
