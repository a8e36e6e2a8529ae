package pdgs.cli;

import org.jspecify.annotations.Nullable;
import pdgs.storage.Location;
import pdgs.time.LeapSecondFile;
import pdgs.time.Utc;
import picocli.CommandLine.Option;

/** The option that says what UTC is. */
final class LeapSecondOption {
  @Option(
      names = "--leap-seconds",
      paramLabel = "FILE",
      description =
          "A leap-seconds.list, Leap_Second.dat or tai-utc.dat, for leap seconds after 2016.")
  @Nullable String file;

  Utc utc() {
    return file == null
        ? Utc.BUILT_IN
        : LeapSecondFile.parse(file, Location.of(file).readText(LeapSecondFile.MAX_BYTES));
  }
}
