package pdgs.cli;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.ingest.detect.CaduHints;
import pdgs.ingest.detect.FrameHints;
import pdgs.link.ChannelCode;
import pdgs.link.MarkerSearch;
import pdgs.link.Randomiser;
import pdgs.link.ReedSolomon;
import pdgs.link.TransferFrame;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that say how frames and CADUs are made, where their content cannot. */
final class FrameOptions {
  enum FrameCrc {
    NONE,
    CRC16
  }

  enum Basis {
    DUAL,
    CONVENTIONAL
  }

  enum Polarity {
    NORMAL,
    INVERTED
  }

  private static final Map<String, Integer> DATA_SYMBOLS =
      Map.of("none", ReedSolomon.BLOCK, "223", 223, "239", 239);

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

  @Option(
      names = "--packet-channels",
      paramLabel = "N",
      split = ",",
      description = "The virtual channels that carry packets. Default: by content.")
  @Nullable List<Integer> packetChannels;

  @Option(
      names = "--reed-solomon",
      paramLabel = "none|223|239",
      description = "The code of CADUs: (255,223) or (255,239). Default: by content.")
  @Nullable String code;

  @Option(
      names = "--basis",
      paramLabel = "dual|conventional",
      description = "The basis of that code's symbols. Default: by content.")
  @Nullable Basis basis;

  @Option(
      names = "--interleave",
      paramLabel = "N",
      description = "The codewords in a CADU. Default: by content.")
  @Nullable Integer interleave;

  @Option(
      names = "--randomiser",
      paramLabel = "none|short|long",
      description = "The sequence over CADUs: of 255 bits, or of 131,071. Default: by content.")
  @Nullable Randomiser randomiser;

  @Option(
      names = "--polarity",
      paramLabel = "normal|inverted",
      description = "Whether the bits of CADUs are inverted. Default: by each one's marker.")
  @Nullable Polarity polarity;

  @Option(names = "--byte-aligned", description = "Look for CADUs only on byte boundaries.")
  boolean byteAligned;

  FrameHints hints(CommandLine command) {
    require(
        command,
        length == null
            || (length >= TransferFrame.MIN_LENGTH && length <= TransferFrame.MAX_LENGTH),
        "--frame-length must lie from "
            + TransferFrame.MIN_LENGTH
            + " to "
            + TransferFrame.MAX_LENGTH
            + " bytes");
    require(
        command,
        packetChannels == null || packetChannels.stream().allMatch(n -> n >= 0 && n < 63),
        "--packet-channels must lie from 0 to 62");
    return new FrameHints(
        length,
        crc == null ? null : crc == FrameCrc.CRC16,
        packetChannels == null ? null : packetChannels.stream().distinct().sorted().toList(),
        cadus(command));
  }

  private CaduHints cadus(CommandLine command) {
    Integer dataSymbols = code == null ? null : DATA_SYMBOLS.get(Text.lower(code));
    require(
        command, code == null || dataSymbols != null, "--reed-solomon must be none, 223 or 239");
    require(
        command,
        interleave == null || ChannelCode.INTERLEAVES.contains(interleave),
        "--interleave must be 1 to 5, or 8");
    require(
        command,
        !"none".equalsIgnoreCase(code) || (basis == null && interleave == null),
        "--basis and --interleave need a code, so leave them out with --reed-solomon none");
    return new CaduHints(
        dataSymbols,
        basis == null ? null : basis == Basis.DUAL,
        interleave,
        randomiser,
        new MarkerSearch(polarity == null ? null : polarity == Polarity.INVERTED, byteAligned));
  }

  private static void require(CommandLine command, boolean holds, String message) {
    if (!holds) {
      throw new ParameterException(command, message);
    }
  }
}
