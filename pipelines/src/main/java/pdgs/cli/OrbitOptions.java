package pdgs.cli;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import pdgs.jobs.settings.SettingFiles;
import pdgs.level1.join.Level1Settings;
import pdgs.mission.OrbitSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say how outages of the orbit are bridged. */
final class OrbitOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--max-gap",
      paramLabel = "SPAN",
      converter = TimeArguments.Span.class,
      description =
          "The longest outage of the orbit to bridge, such as 60s or 30min. Default: the mission's, or 60s; for locate, the products'.")
  @Nullable Duration maxGap;

  @Option(
      names = "--gravity",
      paramLabel = "FILE",
      description =
          "A gravity field in the ICGEM format, for long outages. Default: the low zonal terms.")
  @Nullable String gravity;

  @Option(
      names = "--eop",
      paramLabel = "FILE",
      description = "An IERS finals file. Default: UT1 = UTC and no polar motion.")
  @Nullable String eop;

  Level1Settings settings(SettingFiles files) {
    if (maxGap != null && maxGap.compareTo(Duration.ofSeconds(OrbitSource.MAX_GAP_SECONDS)) > 0) {
      throw new ParameterException(
          command.commandLine(),
          "--max-gap must lie from 0 to " + OrbitSource.MAX_GAP_SECONDS + " seconds");
    }
    return new Level1Settings(
        maxGap == null ? null : maxGap.toNanos(),
        files.earthOrientation(eop),
        files.gravity(gravity));
  }
}
