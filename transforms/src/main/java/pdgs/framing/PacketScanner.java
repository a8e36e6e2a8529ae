package pdgs.framing;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;

/** Reads bare packets, end to end. */
final class PacketScanner extends Scanner {
  private @Nullable PacketKind kind;

  PacketScanner(Store store, Mission mission, ScanPoint from) {
    super(store, mission, from);
  }

  @Override
  int unitAt(int at, boolean expected) {
    kind = recognizer.recognize(at, expected);
    return kind == null ? 0 : kind.size(window.data, at);
  }

  @Override
  RejectReason reason() {
    return recognizer.reason();
  }

  @Override
  void take(int at, int size, PacketSink sink) {
    recognizer.remember(requireNonNull(kind), at, size);
    sink.packet(kind, window.data, at, size, offset, null);
  }
}
