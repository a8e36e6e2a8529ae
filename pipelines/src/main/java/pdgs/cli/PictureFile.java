package pdgs.cli;

import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.storage.Location;
import pdgs.tools.draw.Drawing;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Where a picture or a page of them goes. */
final class PictureFile {
  private PictureFile() {}

  /** Returns the name's ending, which must be one of these. */
  static String format(CommandSpec command, String output, String... endings) {
    return Stream.of(endings)
        .filter(ending -> Text.lower(output).endsWith(ending))
        .findFirst()
        .orElseThrow(
            () ->
                new ParameterException(
                    command.commandLine(), "--output must end in " + String.join(" or ", endings)));
  }

  static void needFont() {
    Drawing.obstacle()
        .ifPresent(
            reason -> {
              throw new Failure(reason);
            });
  }

  static void write(CommandSpec command, String output, byte[] bytes) {
    Location.of(output).replace(file -> file.write(bytes, 0, bytes.length));
    command.commandLine().getOut().println("Wrote " + output);
  }
}
