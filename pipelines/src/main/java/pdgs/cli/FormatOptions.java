package pdgs.cli;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.link.TransferFrame;
import pdgs.store.Container;
import pdgs.store.FormatHints;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say how stores are framed, where their content cannot. */
final class FormatOptions {
  /** The words of {@code --format}. Level 0 is always known by its content. */
  static final class Formats implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.concat(
              Stream.of("auto"),
              Arrays.stream(Container.values())
                  .filter(each -> each != Container.LEVEL_0)
                  .map(each -> Text.lower(each.name())))
          .iterator();
    }
  }

  enum FrameCrc {
    NONE,
    CRC16
  }

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      completionCandidates = Formats.class,
      description = "One of: ${COMPLETION-CANDIDATES}. Default: auto, by content.")
  String format = "auto";

  @Option(
      names = "--frame-length",
      paramLabel = "N",
      description = "A transfer frame's bytes. Default: by content.")
  @Nullable Integer frameLength;

  @Option(
      names = "--frame-crc",
      paramLabel = "none|crc16",
      description = "Whether frames end in a CRC. Default: by content.")
  @Nullable FrameCrc frameCrc;

  FormatHints hints() {
    List<String> known = StreamSupport.stream(new Formats().spliterator(), false).toList();
    if (!known.contains(Text.lower(format))) {
      throw new ParameterException(
          command.commandLine(), "--format: " + Text.unknown("format", format, known));
    }
    if (frameLength != null
        && (frameLength < TransferFrame.MIN_LENGTH || frameLength > TransferFrame.MAX_LENGTH)) {
      throw new ParameterException(
          command.commandLine(),
          "--frame-length must lie from "
              + TransferFrame.MIN_LENGTH
              + " to "
              + TransferFrame.MAX_LENGTH
              + " bytes");
    }
    return new FormatHints(
        format.equalsIgnoreCase("auto") ? null : Container.valueOf(format.toUpperCase(Locale.ROOT)),
        frameLength,
        frameCrc == null ? null : frameCrc == FrameCrc.CRC16);
  }
}
