package pdgs.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says what UTC is. */
final class LeapSecondOption {
  @Option(
      names = "--leap-seconds",
      paramLabel = "FILE",
      description =
          "A leap-seconds.list, Leap_Second.dat or tai-utc.dat, for leap seconds after 2016.")
  @Nullable String file;
}
