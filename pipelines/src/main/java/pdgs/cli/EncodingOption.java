package pdgs.cli;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.ingest.detect.Encoding;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The option that says how a file holds its bytes, where its content cannot. */
final class EncodingOption {
  private static final String AUTO = "auto";
  private static final List<String> KNOWN =
      Stream.concat(
              Stream.of(AUTO),
              Arrays.stream(Encoding.values()).map(each -> Text.lower(each.name())))
          .toList();

  /** The words of {@code --encoding}. */
  static final class Words implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return KNOWN.iterator();
    }
  }

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--encoding",
      paramLabel = "ENCODING",
      completionCandidates = Words.class,
      description = "One of: ${COMPLETION-CANDIDATES}. Default: auto, by content.")
  String encoding = AUTO;

  @Nullable Encoding hint() {
    if (!KNOWN.contains(Text.lower(encoding))) {
      throw new ParameterException(
          command.commandLine(), "--encoding: " + Text.unknown("encoding", encoding, KNOWN));
    }
    return encoding.equalsIgnoreCase(AUTO)
        ? null
        : Encoding.valueOf(encoding.toUpperCase(Locale.ROOT));
  }
}
