package pdgs.ingest.packet;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally.Measure;
import pdgs.link.Encapsulation;
import pdgs.link.FrameBytes;
import pdgs.link.SpacePackets;
import pdgs.mission.Checksum;
import pdgs.mission.PacketKind;

/** Splits a virtual channel's ranges into packets, and traces each back to its frames. */
public final class PacketExtractor implements ChannelListener {
  private final PacketRecognizer recognizer;
  private final PacketSink sink;

  /** Whether the channel is known to carry packets. If not, only a checksum makes one. */
  private final boolean trusting;

  private @Nullable PacketExtractor doubting;
  private byte[] data = new byte[0];
  private List<FrameBytes> pieces = List.of();

  /** The recognizer must be viewing nothing else. */
  public PacketExtractor(PacketRecognizer recognizer, PacketSink sink) {
    this(recognizer, sink, true);
  }

  private PacketExtractor(PacketRecognizer recognizer, PacketSink sink, boolean trusting) {
    this.recognizer = recognizer;
    this.sink = sink;
    this.trusting = trusting;
  }

  public boolean feeds(PacketSink other) {
    return sink.equals(other);
  }

  @Override
  public ChannelListener doubting() {
    if (doubting == null) {
      doubting = new PacketExtractor(recognizer, sink, false);
    }
    return doubting;
  }

  @Override
  public void fragment(FrameBytes piece) {
    RejectReason reason = trusting ? RejectReason.FRAGMENT : RejectReason.NO_HEADER;
    sink.reject(reason, piece.bytes(), 0, piece.length(), piece.offset());
  }

  @Override
  public void framing(int bytes) {
    sink.count(Measure.FRAMING_BYTES, bytes);
  }

  @Override
  public void lostFrames(int count) {
    sink.count(Measure.LOST_FRAMES, count);
  }

  @Override
  public void note(String text) {
    sink.note(text);
  }

  @Override
  public void range(PointerRange range) {
    int length = range.length();
    if (data.length < length) {
      data = new byte[2 * length];
    }
    range.copyTo(data);
    List<Encapsulation.Span> spans =
        trusting ? Encapsulation.find(data, length, range.closed()) : List.of();
    if (spans.isEmpty()) {
      takePackets(range, length);
      return;
    }
    int from = 0;
    for (Encapsulation.Span span : spans) {
      takeSlice(range, from, span.from());
      sink.count(span.idle() ? Measure.IDLE_BYTES : Measure.FRAMING_BYTES, span.to() - span.from());
      if (!span.idle()) {
        sink.note("it has encapsulation packets, which are counted as framing");
      }
      from = span.to();
    }
    takeSlice(range, from, length);
  }

  private void takeSlice(PointerRange range, int from, int to) {
    if (from < to) {
      PointerRange slice = range.slice(from, to);
      slice.copyTo(data);
      takePackets(slice, to - from);
    }
  }

  /** Takes a range of space packets, whose bytes are in the array. */
  private void takePackets(PointerRange range, int length) {
    pieces = range.pieces();
    recognizer.view(data, length, true);
    if (!trusting) {
      reject(RejectReason.UNCONFIRMED, takeChecked(0, length), length);
      return;
    }
    PacketBounds bounds = new PacketBounds(range, data);
    int at = 0;
    for (int sound = bounds.soundEnd(); at < sound; ) {
      at = take(at);
    }
    if (at < length && !bounds.isFilled()) {
      at = salvage(bounds, at, length);
    }
    sink.count(Measure.IDLE_BYTES, length - at);
  }

  /** Takes or rejects a packet whose length is right, and returns its end. */
  private int take(int at) {
    int end = at + SpacePackets.size(data, at);
    PacketKind kind = recognizer.verify(at);
    if (kind != null && kind.size(data, at) == end - at) {
      emit(kind, at);
      return end;
    }
    reject(kind == null ? recognizer.reason() : RejectReason.BAD_LENGTH, at, end);
    if (at == 0 && SpacePackets.version(data, at) != 0) {
      sink.note("it has frames with no standard packets: their headers' version is not 0");
    }
    return end;
  }

  /** Takes packets for as long as their checksums hold, and returns where they end. */
  private int takeChecked(int from, int length) {
    int at = from;
    while (at < length) {
      PacketKind kind = recognizer.verify(at);
      if (kind == null || !isChecked(kind)) {
        break;
      }
      at += emit(kind, at);
    }
    return at;
  }

  /** Takes what can be told apart after damage or a break, and returns where fill starts. */
  private int salvage(PacketBounds bounds, int from, int length) {
    int at = takeChecked(from, length);
    int resumption = -1;
    while (at < length && (at == from || !bounds.isIdleFrom(at))) {
      resumption = resumption < at ? bounds.resumption(at) : resumption;
      if (at == resumption) {
        resumption = at = take(at);
        continue;
      }
      RejectReason reason = whyNot(bounds, at);
      int next = nextChecked(at + 1, resumption);
      reject(reason, at, next);
      at = next == resumption ? next : takeChecked(next, length);
    }
    return at;
  }

  private RejectReason whyNot(PacketBounds bounds, int at) {
    if (bounds.isCutOff(at)) {
      return RejectReason.FRAGMENT;
    }
    return recognizer.verify(at) == null ? recognizer.reason() : RejectReason.UNCONFIRMED;
  }

  /** The next packet that has a checksum to vouch for it, or {@code to}. */
  private int nextChecked(int from, int to) {
    for (int at = from; at < to; at++) {
      if (isChecked(recognizer.verify(at)) && recognizer.recognize(at, false) != null) {
        return at;
      }
    }
    return to;
  }

  private static boolean isChecked(@Nullable PacketKind kind) {
    return kind != null && kind.format().checksum() != Checksum.NONE;
  }

  /** Hands on a packet, and returns its size. */
  private int emit(PacketKind kind, int at) {
    int size = kind.size(data, at);
    long offset = 0;
    int frames = 0;
    int corrected = 0;
    int symbols = 0;
    int start = 0;
    for (FrameBytes piece : pieces) {
      int end = start + piece.length();
      if (start < at + size && end > at) {
        offset = frames++ == 0 ? piece.offset() + at - start : offset;
        corrected += piece.symbols() > 0 ? 1 : 0;
        symbols += piece.symbols();
      }
      start = end;
    }
    sink.packet(
        kind,
        data,
        at,
        size,
        offset,
        new Reception(
            Reception.NO_TIME,
            Reception.NO_TIME,
            frames,
            corrected,
            0,
            0,
            symbols,
            Reception.NO_FLAG));
    return size;
  }

  /** Rejects a frame's share at a time, so that each reject is one run of the store's bytes. */
  private void reject(RejectReason reason, int from, int to) {
    for (FrameBytes piece : new PointerRange(pieces, true, true, true).slice(from, to).pieces()) {
      sink.reject(reason, piece.bytes(), 0, piece.length(), piece.offset());
    }
  }
}
