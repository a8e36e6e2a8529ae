package pdgs.store;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pdgs.base.Tally.Measure;
import pdgs.link.TransferFrame;
import pdgs.link.VirtualChannel;
import pdgs.mission.Mission;
import pdgs.packet.PacketExtractor;
import pdgs.packet.PacketSink;
import pdgs.packet.RejectReason;

/**
 * Reads transfer frames, end to end. With no marker, a frame is known by its spacecraft, and by its
 * CRC or the frame after it.
 */
class FrameScanner extends Scanner {
  final FrameFormat format;
  RejectReason reason = RejectReason.NO_HEADER;

  private final Mission mission;
  private final PacketExtractor extractor;

  private final Map<Integer, VirtualChannel> channels = new TreeMap<>();

  FrameScanner(PacketStore store, Mission mission, ScanPoint from) {
    super(store, mission, from);
    this.format = requireNonNull(store.format().frames());
    this.mission = mission;
    extractor = new PacketExtractor(mission.catalogue());
    from.channels().forEach((id, memory) -> channels.put(id, new VirtualChannel(memory)));
  }

  @Override
  int unitAt(int at, boolean expected) {
    int length = format.length();
    if (!startsFrame(at)) {
      return refuse(RejectReason.NO_HEADER);
    }
    if (at + length > window.end) {
      return refuse(RejectReason.TRUNCATED);
    }
    if (format.crc()) {
      return TransferFrame.crcHolds(window.data, at, length)
          ? length
          : refuse(RejectReason.BAD_FRAME);
    }
    if (isFollowed(at)) {
      return length;
    }
    boolean cut =
        !expected
            || IntStream.range(at + 1, at + length)
                .anyMatch(inner -> startsFrame(inner) && isFollowed(inner));
    return cut ? refuse(RejectReason.TRUNCATED) : length;
  }

  /** Whether something that calls itself a frame starts here. */
  boolean startsFrame(int at) {
    return at + 6 <= window.end
        && format.masterChannel() >= 0
        && TransferFrame.masterChannel(window.data, at) == format.masterChannel();
  }

  private boolean isFollowed(int at) {
    return at + format.length() == window.end || startsFrame(at + format.length());
  }

  /** The bytes from one frame's start to the next one's. */
  int spacing() {
    return format.length();
  }

  final int refuse(RejectReason why) {
    reason = why;
    return 0;
  }

  @Override
  final RejectReason reason() {
    return reason;
  }

  @Override
  void take(int at, int size, PacketSink sink) {
    takeFrame(window.data, at, offset, size, 0, sink);
  }

  /** Hands a frame's packet zone to its virtual channel. {@code size} is that of the whole unit. */
  final void takeFrame(
      byte[] data, int at, long frameOffset, int size, int symbols, PacketSink sink) {
    TransferFrame frame =
        TransferFrame.of(data, at, format.length() - (format.crc() ? 2 : 0), mission.aosLayouts());
    byte[] zone =
        Arrays.copyOfRange(
            data,
            at + Math.min(frame.start(), format.length()),
            at + Math.min(Math.max(frame.start(), frame.end()), format.length()));
    VirtualChannel channel =
        channels.computeIfAbsent(
            TransferFrame.channel(data, at), id -> new VirtualChannel(VirtualChannel.Memory.NEW));
    boolean used =
        channel.add(
            TransferFrame.count(data, at),
            TransferFrame.countModulus(data, at),
            new VirtualChannel.Piece(frameOffset + frame.start(), zone, symbols),
            frame.pointer(),
            extractor.into(sink));
    sink.count(Measure.FRAMES, 1);
    sink.count(Measure.FRAMING_BYTES, size - (used ? zone.length : 0));
  }

  @Override
  final void damaged(int at, int length, PacketSink sink) {
    for (int next = at; next + spacing() <= at + length; next++) {
      if (startsFrame(next)) {
        sink.count(Measure.UNCORRECTABLE_FRAMES, 1);
        next += spacing() - 1;
      }
    }
  }

  @Override
  final void finish(PacketSink sink) {
    channels.values().forEach(channel -> channel.interrupt(extractor.into(sink)));
    channels.clear();
  }

  @Override
  final Map<Integer, VirtualChannel.Memory> channels() {
    return channels.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().memory()));
  }
}
