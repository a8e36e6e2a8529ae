package pdgs.cli;

import org.jspecify.annotations.Nullable;
import pdgs.framing.Container;
import pdgs.framing.FormatHints;
import pdgs.framing.TransferFrame;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say how stores are framed, where their content cannot. */
final class FormatOptions {
  enum Format {
    AUTO,
    PACKETS,
    ANNOTATED,
    FRAMES,
    CADU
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
      description = "auto, packets, annotated, frames or cadu. Default: auto, by content.")
  Format format = Format.AUTO;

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
        format == Format.AUTO ? null : Container.valueOf(format.name()),
        frameLength,
        frameCrc == null ? null : frameCrc == FrameCrc.CRC16);
  }
}
