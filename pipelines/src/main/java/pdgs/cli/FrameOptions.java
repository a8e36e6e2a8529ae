package pdgs.cli;

import org.jspecify.annotations.Nullable;
import pdgs.link.TransferFrame;
import pdgs.store.FrameHints;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that say how frames and CADUs are made, where their content cannot. */
final class FrameOptions {
  enum FrameCrc {
    NONE,
    CRC16
  }

  @Option(
      names = "--frame-length",
      paramLabel = "N",
      description = "A transfer frame's bytes. Default: by content.")
  @Nullable Integer length;

  @Option(
      names = "--frame-crc",
      paramLabel = "none|crc16",
      description = "Whether frames end in a CRC. Default: by content.")
  @Nullable FrameCrc crc;

  FrameHints hints(CommandLine command) {
    if (length != null
        && (length < TransferFrame.MIN_LENGTH || length > TransferFrame.MAX_LENGTH)) {
      throw new ParameterException(
          command,
          "--frame-length must lie from "
              + TransferFrame.MIN_LENGTH
              + " to "
              + TransferFrame.MAX_LENGTH
              + " bytes");
    }
    return new FrameHints(length, crc == null ? null : crc == FrameCrc.CRC16);
  }
}
