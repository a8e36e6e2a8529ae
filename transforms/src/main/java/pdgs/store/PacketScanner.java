package pdgs.store;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.packet.PacketSink;
import pdgs.packet.RejectReason;

/** Reads bare packets, end to end. */
final class PacketScanner extends Scanner {
  private @Nullable PacketKind kind;
  private int packetSize;

  PacketScanner(PacketStore store, Mission mission, ScanPoint from) {
    super(store, mission, from);
  }

  @Override
  int unitAt(int at, boolean expected) {
    kind = recognizer.recognize(at, expected);
    if (kind == null) {
      return 0;
    }
    packetSize = kind.size(window.data, at);
    int padded = kind.format().paddedSize();
    boolean isPadded =
        padded > packetSize
            && at + padded <= window.end
            && IntStream.range(at + packetSize, at + padded).allMatch(i -> window.data[i] == 0);
    return isPadded ? padded : packetSize;
  }

  @Override
  RejectReason reason() {
    return recognizer.reason();
  }

  @Override
  void take(int at, int size, PacketSink sink) {
    recognizer.remember(requireNonNull(kind), at, packetSize);
    sink.packet(kind, window.data, at, packetSize, offset, null);
    sink.count(Tally.Measure.FRAMING_BYTES, size - packetSize);
  }
}
