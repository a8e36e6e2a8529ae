package pdgs.cli;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.instruments.Instruments;
import pdgs.jobs.settings.SettingFiles;
import pdgs.mission.file.MissionSource;
import pdgs.storage.Location;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say what the packets are. */
final class MissionOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--mission",
      paramLabel = "NAME|FILE",
      description =
          "A mission file, or one of: ${COMPLETION-CANDIDATES}. Default: earthcare, or generic with --definitions.",
      completionCandidates = BuiltIn.class)
  @Nullable String chosen;

  @Option(
      names = "--definitions",
      paramLabel = "FILE|DIR",
      description =
          "A SCOS-2000 database, XTCE or CSV field lists to decode packets by: a file, folder or ZIP. May be repeated.")
  List<String> definitions = new ArrayList<>();

  @Mixin LeapSecondOption leapSeconds = new LeapSecondOption();

  @Option(
      names = "--clock",
      paramLabel = "FILE",
      description = "A SPICE clock kernel, for a clock that runs free.")
  @Nullable String clock;

  @Option(
      names = "--clock-id",
      paramLabel = "ID",
      description = "The NAIF ID of the clock, such as -143, where the kernel has several.")
  @Nullable Integer clockId;

  MissionSource source() {
    return source(SettingFiles.none());
  }

  MissionSource source(SettingFiles files) {
    if (chosen != null
        && !MissionSource.isBuiltIn(chosen)
        && !chosen.contains(".")
        && !chosen.contains("/")
        && !Location.of(chosen).exists()) {
      throw new ParameterException(
          command.commandLine(),
          "--mission: " + Text.unknown("mission", chosen, MissionSource.BUILT_IN));
    }
    if (clock == null && clockId != null && !files.hasRecordedClock()) {
      throw new ParameterException(
          command.commandLine(), "--clock-id needs a kernel; give --clock");
    }
    MissionSource source =
        files.mission(chosen, definitions, files.utc(leapSeconds.file), clock, clockId);
    Instruments.check(source.mission());
    return source;
  }

  static final class BuiltIn implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return MissionSource.BUILT_IN.iterator();
    }
  }
}
