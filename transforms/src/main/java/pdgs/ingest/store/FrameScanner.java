package pdgs.ingest.store;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally.Measure;
import pdgs.ingest.packet.PacketExtractor;
import pdgs.ingest.packet.PacketRecognizer;
import pdgs.ingest.packet.PacketSink;
import pdgs.ingest.packet.RejectReason;
import pdgs.link.FrameHeader;
import pdgs.link.TransferFrame;
import pdgs.link.UslpHeader;
import pdgs.mission.Mission;

/**
 * Reads transfer frames, end to end. With no marker, a frame is known by its spacecraft, and by its
 * CRC or the frame after it.
 */
class FrameScanner extends Scanner {
  /** A header is borne out by another like it within this many frames. */
  private static final int NEAR_FRAMES = 4;

  final FrameFormat format;
  final int spacing;

  private final BitSet signatures = new BitSet();
  private final PacketRecognizer inFrames;
  private final Map<Integer, Channel> channels = new TreeMap<>();
  private @Nullable PacketExtractor extractor;
  private RejectReason reason = RejectReason.NO_HEADER;

  FrameScanner(PacketStore store, Mission mission, ScanPoint from) {
    super(store, mission, from);
    format = requireNonNull(store.format().frames());
    spacing = format.spacing();
    format.signatures().forEach(signatures::set);
    inFrames = new PacketRecognizer(mission.catalogue());
    from.channels().forEach((id, memory) -> channels.put(id, memory.resume(format.channels())));
  }

  @Override
  final int unitAt(int at, boolean expected) {
    return expected && isLead() ? format.lead() : frameAt(at, expected);
  }

  @Override
  final int reachInZeros() {
    return (NEAR_FRAMES + 1) * spacing;
  }

  private boolean isLead() {
    return offset == 0 && format.lead() > 0;
  }

  /** The size of the frame here, with any gap after it; or zero. */
  int frameAt(int at, boolean expected) {
    int length = format.length();
    FrameHeader header = headerAt(at);
    boolean known = header != null && isKnown(header);
    if (header == null || !(known || isNewcomer(header, at, expected))) {
      return refuse(RejectReason.NO_HEADER);
    }
    if (at + length > buffer.end) {
      return refuse(RejectReason.TRUNCATED);
    }
    if (format.crc() && !TransferFrame.crcHolds(buffer.data, at, length)) {
      return refuse(known ? RejectReason.BAD_FRAME : RejectReason.NO_HEADER);
    }
    int whole = Math.min(spacing, buffer.end - at);
    boolean followed = known && isFollowed(at);
    if (followed && (format.crc() || at + 2 * spacing > buffer.end || isFollowed(at + spacing))) {
      return whole;
    }
    if (known && !followed && !expected && !format.crc()) {
      return refuse(RejectReason.TRUNCATED);
    }
    // Another frame that starts inside this one has cut it short.
    int next = format.crc() ? at + length : at + 1;
    while (next < at + whole
        && !(startsFrame(next) && (isFollowed(next) || (!followed && isNext(header, next))))) {
      next++;
    }
    return next >= at + length ? next - at : refuse(RejectReason.TRUNCATED);
  }

  private boolean isNext(FrameHeader header, int at) {
    FrameHeader later = FrameHeader.at(buffer.data, at);
    return later.lasting() == header.lasting() && later.stepFrom(header) <= NEAR_FRAMES;
  }

  /** The header of what may be a frame here, as it was received. */
  @Nullable FrameHeader headerAt(int at) {
    return at + FrameHeader.SIZE <= buffer.end ? FrameHeader.at(buffer.data, at) : null;
  }

  final boolean isKnown(FrameHeader header) {
    return header.isValid() && signatures.get(header.signature());
  }

  /** Whether a header of a spacecraft that the sample did not show is borne out by later ones. */
  final boolean isNewcomer(FrameHeader header, int at, boolean expected) {
    if (!header.isValid() || header.resemblesPacket()) {
      return false;
    }
    if (!expected) {
      return countsOn(header, at + spacing, 1) && countsOn(header, at + 2 * spacing, 2);
    }
    for (int frame = 1; frame <= NEAR_FRAMES; frame++) {
      FrameHeader later = headerAt(at + frame * spacing);
      if (later != null && later.signature() == header.signature() && !later.equals(header)) {
        return true;
      }
    }
    return format.crc() || at + spacing - format.lead() == buffer.end;
  }

  private boolean countsOn(FrameHeader header, int at, int step) {
    FrameHeader later = headerAt(at);
    return later != null && later.channel() == header.channel() && later.stepFrom(header) == step;
  }

  /** Whether something that calls itself a frame starts here. */
  boolean startsFrame(int at) {
    FrameHeader header = headerAt(at);
    return header != null && isKnown(header);
  }

  private boolean isFollowed(int at) {
    return at + spacing >= buffer.end
        ? at + format.length() <= buffer.end
        : startsFrame(at + spacing);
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
  final void take(int at, int size, PacketSink sink) {
    if (isLead()) {
      sink.count(Measure.FRAMING_BYTES, size);
      return;
    }
    TransferFrame frame = frame(at, lengthAt(at) - (format.crc() ? 2 : 0));
    sink.count(Measure.FRAMES, 1);
    sink.count(Measure.CORRECTED_FRAMES, frame.content().symbols() > 0 ? 1 : 0);
    sink.count(Measure.FRAMING_BYTES, size - frame.content().length());
    Channel channel =
        format.isUslp()
            ? channels.computeIfAbsent(
                UslpHeader.of(frame).channel(), id -> new UslpChannel(format.channels()))
            : channels.computeIfAbsent(
                frame.header().channel(), id -> VirtualChannel.of(format.channels(), id));
    channel.add(frame, extractor(sink));
  }

  /** The length of the frame that starts here. */
  int lengthAt(int at) {
    return format.length();
  }

  /** The first bytes of the frame that was just found. */
  TransferFrame frame(int at, int length) {
    return TransferFrame.of(buffer.data, at, length, offset, 0);
  }

  private PacketExtractor extractor(PacketSink sink) {
    if (extractor == null || !extractor.feeds(sink)) {
      extractor = new PacketExtractor(inFrames, sink);
    }
    return extractor;
  }

  @Override
  final void damaged(int at, int length, PacketSink sink) {
    channels.values().forEach(channel -> channel.damaged(extractor(sink)));
    for (int next = at; next < at + length; ) {
      int size = startsFrame(next) ? spacing - format.length() + lengthAt(next) : 0;
      boolean whole = size > 0 && next + size <= at + length;
      sink.count(Measure.UNCORRECTABLE_FRAMES, whole ? 1 : 0);
      next = whole ? next + size : after(next);
    }
  }

  @Override
  final void finish(PacketSink sink) {
    channels.values().forEach(channel -> channel.finish(extractor(sink)));
    channels.clear();
  }

  @Override
  final Map<Integer, Channel.Memory> channels() {
    return channels.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().memory()));
  }
}
