package pdgs.cli;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.ingest.detect.FormatHints;
import pdgs.ingest.packet.Spacing;
import pdgs.ingest.store.Container;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Mixin;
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

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      completionCandidates = Formats.class,
      description = "One of: ${COMPLETION-CANDIDATES}. Default: auto, by content.")
  String format = "auto";

  @Option(
      names = "--prefix",
      paramLabel = "BYTES",
      description = "The bytes before each bare packet. Default: by content.")
  @Nullable Integer prefix;

  @Option(
      names = "--padding",
      paramLabel = "BYTES",
      description =
          "Bare packets are padded to a multiple of this; 1 for none. Default: by content.")
  @Nullable Integer padding;

  @ArgGroup(validate = false, heading = "%nFrames and CADUs:%n")
  FrameOptions frames = new FrameOptions();

  @Mixin EncodingOption encoding = new EncodingOption();

  FormatHints hints() {
    List<String> known = StreamSupport.stream(new Formats().spliterator(), false).toList();
    if (!known.contains(Text.lower(format))) {
      throw new ParameterException(
          command.commandLine(), "--format: " + Text.unknown("format", format, known));
    }

    return new FormatHints(
        encoding.hint(),
        format.equalsIgnoreCase("auto") ? null : Container.valueOf(format.toUpperCase(Locale.ROOT)),
        within("--prefix", prefix, 0, Spacing.MAX_PREFIX),
        within("--padding", padding, 1, Spacing.MAX_WORD),
        frames.hints(command.commandLine()));
  }

  private @Nullable Integer within(String option, @Nullable Integer bytes, int least, int most) {
    if (bytes != null && (bytes < least || bytes > most)) {
      throw new ParameterException(
          command.commandLine(), option + " must lie from " + least + " to " + most + " bytes");
    }
    if (bytes != null && !List.of("auto", "packets").contains(Text.lower(format))) {
      throw new ParameterException(
          command.commandLine(), option + " is for bare packets, not for --format " + format);
    }
    return bytes;
  }
}
