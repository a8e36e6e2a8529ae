package pdgs.ingest.store;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.ingest.packet.PacketSink;
import pdgs.ingest.packet.RejectReason;
import pdgs.mission.Checksum;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;

/**
 * Reads annotated packets. One whose annotation is damaged is still taken, bare, if it vouches for
 * itself.
 */
final class AnnotatedScanner extends Scanner {
  private static final int HOPS = 64;

  private @Nullable PacketKind kind;
  private int annotation;
  private RejectReason reason = RejectReason.NO_HEADER;

  AnnotatedScanner(PacketStore store, Mission mission, ScanPoint from) {
    super(store, mission, from);
  }

  @Override
  int unitAt(int at, boolean expected) {
    boolean annotated = Annotation.isAt(buffer.data, at, buffer.end);
    annotation = annotated ? Annotation.SIZE : 0;
    kind = annotated ? recognizer.verify(at + annotation) : null;
    reason = recognizer.reason();
    if (kind != null
        && kind.format().checksum() == Checksum.NONE
        && isCut(at + annotation, kind.size(buffer.data, at + annotation))) {
      kind = null;
      reason = RejectReason.TRUNCATED;
    }
    if (kind != null
        && kind.format().checksum() == Checksum.NONE
        && !expected
        && !isFollowed(at + annotation + kind.size(buffer.data, at + annotation))) {
      kind = null;
    }
    if (kind == null) {
      annotation = 0;
      kind = expected ? null : bare(at);
      reason = annotated ? reason : RejectReason.NO_HEADER;
    }
    return kind == null ? 0 : annotation + kind.size(buffer.data, at + annotation);
  }

  private @Nullable PacketKind bare(int at) {
    PacketKind found = recognizer.verify(at);
    if (found == null || found.format().checksum() != Checksum.NONE) {
      return found == null ? null : recognizer.recognize(at, false);
    }
    int size = found.size(buffer.data, at);
    boolean credible = recursSoon(found, at, at + size) || recognizer.recognize(at, false) != null;
    return credible && !isCut(at, size) ? found : null;
  }

  /** Whether annotated packets follow it, and one of them has its APID and flags. */
  private boolean recursSoon(PacketKind found, int at, int end) {
    byte[] data = buffer.data;
    int unit = end;
    for (int hop = 0;
        hop < HOPS && unit - at < recognizer.lookahead() / 2 && startsUnit(unit);
        hop++) {
      int packet = unit + Annotation.SIZE;
      PacketKind other = requireNonNull(recognizer.verify(packet));
      if (other.apid(data, packet) == found.apid(data, at)
          && other.sequenceFlags(data, packet) == found.sequenceFlags(data, at)) {
        return true;
      }
      unit = packet + other.size(data, packet);
    }
    return false;
  }

  /** With no checksum, a cut shows only by the next annotation starting early. */
  private boolean isCut(int packet, int size) {
    int end = packet + size;
    return !isFollowed(end)
        && IntStream.range(packet + 1, end)
            .anyMatch(inner -> startsUnit(inner) && isFollowed(unitEnd(inner)));
  }

  private boolean isFollowed(int end) {
    return end == buffer.end || Annotation.isAt(buffer.data, end, buffer.end);
  }

  private int unitEnd(int unit) {
    int packet = unit + Annotation.SIZE;
    return packet + requireNonNull(recognizer.verify(packet)).size(buffer.data, packet);
  }

  private boolean startsUnit(int at) {
    return Annotation.isAt(buffer.data, at, buffer.end)
        && recognizer.verify(at + Annotation.SIZE) != null;
  }

  @Override
  RejectReason reason() {
    return reason;
  }

  @Override
  void take(int at, int size, PacketSink sink) {

    sink.count(Tally.Measure.FRAMING_BYTES, annotation);
    sink.packet(
        requireNonNull(kind),
        buffer.data,
        at + annotation,
        size - annotation,
        offset + annotation,
        annotation == 0 ? null : Annotation.read(buffer.data, at));
  }
}
