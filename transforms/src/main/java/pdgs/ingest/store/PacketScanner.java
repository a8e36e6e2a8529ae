package pdgs.ingest.store;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.ingest.packet.PacketSink;
import pdgs.ingest.packet.RejectReason;
import pdgs.ingest.packet.Spacing;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;

/** Reads bare packets that have checksums, each on its own merits. */
final class PacketScanner extends Scanner {
  private final Spacing spacing;
  private @Nullable PacketKind kind;
  private int prefix;

  PacketScanner(PacketStore store, Mission mission, ScanPoint from) {
    super(store, mission, from);
    spacing = store.format().spacing();
  }

  @Override
  int unitAt(int at, boolean expected) {
    prefix = spacing.prefix();
    if (expected && prefix > 0 && recognizer.verify(at + prefix) == null) {
      // A prefix that has lost bytes, to damage or to the store's start, must not cost its packet.
      prefix =
          IntStream.range(0, prefix)
              .filter(rest -> recognizer.recognize(at + rest, false, spacing) != null)
              .findFirst()
              .orElse(prefix);
    }
    kind = recognizer.recognize(at + prefix, expected, spacing);
    if (kind == null) {
      return 0;
    }
    int packet = at + prefix;
    int size = kind.size(buffer.data, packet);
    return prefix + spacing.padded(kind, buffer.data, packet, size, nextPacket(packet + size));
  }

  /** Where a packet starts within what should be padding, or else the buffer's end. */
  private int nextPacket(int end) {
    for (int at = end; at < end + spacing.word() - 1; at++) {
      if (recognizer.recognize(at, false, spacing) != null) {
        return at;
      }
    }
    return buffer.end;
  }

  @Override
  RejectReason reason() {
    return recognizer.reason();
  }

  @Override
  void take(int at, int size, PacketSink sink) {
    int packetSize = requireNonNull(kind).size(buffer.data, at + prefix);
    sink.packet(kind, buffer.data, at + prefix, packetSize, offset + prefix, null);
    sink.count(Tally.Measure.FRAMING_BYTES, size - packetSize);
  }
}
