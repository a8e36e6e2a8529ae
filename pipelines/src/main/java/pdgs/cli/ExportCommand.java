package pdgs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.export.EphemerisMessage;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "export", description = "Writes a CCSDS orbit or attitude ephemeris message.")
final class ExportCommand implements Runnable {
  @Spec CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The products' folder.")
  String folder = "";

  @Option(
      names = "--format",
      required = true,
      paramLabel = "oem|aem",
      description = "Orbit, in GCRF, or the body's attitude.")
  EphemerisMessage.Kind kind = EphemerisMessage.Kind.OEM;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      converter = TimeArguments.From.class,
      description = "The first UTC time or date.")
  long from = Long.MIN_VALUE;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      converter = TimeArguments.Until.class,
      description = "The last UTC time or date, included.")
  long until = Long.MAX_VALUE;

  @Option(
      names = "--max-gap",
      paramLabel = "SECONDS",
      converter = TimeArguments.Span.class,
      description = "The longest step within a segment. Default: 1.5 usual steps.")
  @Nullable Duration maxGap;

  @Option(names = "--object-name", paramLabel = "NAME", description = "Default: UNKNOWN.")
  String objectName = "UNKNOWN";

  @Option(
      names = "--object-id",
      paramLabel = "ID",
      description = "The international designator. Default: UNKNOWN.")
  String objectId = "UNKNOWN";

  @Option(names = "--output", paramLabel = "FILE", description = "Default: standard output.")
  @Nullable String output;

  @Override
  public void run() {
    if (from >= until) {
      throw new ParameterException(command.commandLine(), "--from must not be after --to");
    }
    if (!Stream.of(objectName, objectId).allMatch(text -> text.matches("[!-~][ -~]{0,199}"))) {
      throw new ParameterException(
          command.commandLine(),
          "--object-name and --object-id take one line of up to 200 ASCII characters");
    }
    EphemerisMessage message =
        new EphemerisMessage(
            kind,
            ProductTree.existing(folder),
            from,
            until,
            maxGap == null
                ? OptionalLong.empty()
                : OptionalLong.of(TimeUnit.NANOSECONDS.convert(maxGap)),
            objectName,
            objectId);
    ProductWarnings.print(
        message.products(),
        message.table()::equals,
        message::covers,
        command.commandLine().getErr());
    if (output == null) {
      message.write(command.commandLine().getOut());
    } else {
      Location.of(output).replace(file -> message.write(new PrintWriter(file, false, UTF_8)));
    }
  }
}
