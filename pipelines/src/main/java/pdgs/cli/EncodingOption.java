package pdgs.cli;

import org.jspecify.annotations.Nullable;
import pdgs.store.Encoding;
import picocli.CommandLine.Option;

/** The option that says how a file holds its bytes, where its content cannot. */
final class EncodingOption {
  @Option(names = "--encoding", paramLabel = "ENCODING", description = "Default: by content.")
  @Nullable Encoding encoding;

  @Nullable Encoding hint() {
    return encoding;
  }
}
