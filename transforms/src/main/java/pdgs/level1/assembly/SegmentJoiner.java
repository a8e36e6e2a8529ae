package pdgs.level1.assembly;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pdgs.decode.Packet;
import pdgs.link.SpacePackets;
import pdgs.mission.PacketFormat;
import pdgs.time.GpsTime;

/**
 * Joins segments into records, by their APIDs' counts. Level 0 is in order of time, which need not
 * be that of the counts, so a segment may wait a little for the one before it.
 */
final class SegmentJoiner {
  /** Segments with others between them are of one group only if they are filed this near. */
  private static final long REORDER_NS = 60 * GpsTime.SECOND;

  /** Takes what the groups come to. */
  interface Listener {
    void record(Packet record, int segments);

    /** Takes the earliest packet of a group that gives no record. */
    void incomplete(Packet first);
  }

  /** Segments whose counts follow one another. */
  private static final class Chain {
    final List<Packet> segments = new ArrayList<>();

    /** The places of its first and last among its APID's packets. */
    long from;

    long to;
    long bytes;

    Packet first() {
      return segments.get(0);
    }

    Packet last() {
      return segments.get(segments.size() - 1);
    }
  }

  /**
   * One APID's chains that are not whole yet, by the count that each ends with, the oldest first.
   */
  private static final class Source {
    final Map<Integer, Chain> byLast = new LinkedHashMap<>();
    final Map<Integer, Chain> byFirst = new HashMap<>();
    long packets;

    /** The last chain. A segment that came earlier may continue it, unless the next packet does. */
    @Nullable Chain waiting;

    /** Where the last broken chain ended, unless that was with its group's last segment. */
    long brokenTo = Long.MIN_VALUE;
  }

  private final Listener listener;
  private final Map<Integer, Source> sources = new TreeMap<>();

  SegmentJoiner(Listener listener) {
    this.listener = listener;
  }

  /** Takes the next packet in the order of level 0, and keeps its array. */
  void add(Packet packet) {
    Source source =
        sources.computeIfAbsent(
            packet.kind().apid(packet.data(), packet.at()), any -> new Source());
    long place = source.packets++;
    if (source.waiting != null && count(packet, 0) == count(source.waiting.last(), 1)) {
      source.waiting = null;
    }
    joinEarlier(source);
    giveUp(source, chain -> !mayGoOn(chain, packet, place));
    Chain chain = has(packet, SpacePackets.FIRST) ? null : source.byLast.get(count(packet, -1));
    if (chain == null || has(chain.last(), SpacePackets.LAST) || !mayGoOn(chain, packet, place)) {
      chain = new Chain();
      chain.from = place;
    } else {
      remove(source, chain);
    }
    chain.segments.add(packet);
    chain.bytes += packet.length();
    chain.to = place;
    keep(source, chain);
    source.waiting = has(packet, SpacePackets.LAST) ? null : source.byLast.get(count(packet, 0));
  }

  private void joinEarlier(Source source) {
    Chain chain = source.waiting;
    source.waiting = null;
    Chain rest = chain == null ? null : source.byFirst.get(count(chain.last(), 1));
    if (chain != null
        && rest != null
        && rest != chain
        && !has(rest.first(), SpacePackets.FIRST)
        && isNear(rest.first(), chain.last(), REORDER_NS)) {
      remove(source, chain);
      remove(source, rest);
      chain.segments.addAll(rest.segments);
      chain.bytes += rest.bytes;
      keep(source, chain);
    }
  }

  private void keep(Source source, Chain chain) {
    if (chain.bytes > PacketFormat.SIZE_LIMIT) {
      broken(source, chain);
    } else if (has(chain.first(), SpacePackets.FIRST) && has(chain.last(), SpacePackets.LAST)) {
      listener.record(joined(chain.segments), chain.segments.size());
    } else {
      // A count that comes again shows a restart, so no earlier chain can go on.
      if (source.byFirst.containsKey(count(chain.first(), 0))
          || source.byLast.containsKey(count(chain.last(), 0))) {
        giveUp(source, older -> true);
      }
      source.byFirst.put(count(chain.first(), 0), chain);
      source.byLast.put(count(chain.last(), 0), chain);
    }
  }

  void finish() {
    for (Source source : sources.values()) {
      joinEarlier(source);
      giveUp(source, chain -> true);
    }
  }

  private void giveUp(Source source, Predicate<Chain> isStale) {
    while (!source.byLast.isEmpty()) {
      Chain oldest = source.byLast.values().iterator().next();
      if (!isStale.test(oldest)) {
        return;
      }
      remove(source, oldest);
      broken(source, oldest);
    }
  }

  /** The parts on both sides of a loss are one group. */
  private void broken(Source source, Chain chain) {
    if (has(chain.first(), SpacePackets.FIRST) || chain.from != source.brokenTo + 1) {
      listener.incomplete(chain.first());
    }
    source.brokenTo = has(chain.last(), SpacePackets.LAST) ? Long.MIN_VALUE : chain.to;
  }

  private static void remove(Source source, Chain chain) {
    source.byFirst.remove(count(chain.first(), 0));
    source.byLast.remove(count(chain.last(), 0));
  }

  private static boolean mayGoOn(Chain chain, Packet packet, long place) {
    if (chain.to + 1 == place) {
      return chain.first().filedAt() == GpsTime.NONE
          || isNear(chain.first(), packet, Piece.MAX_SPREAD_NS);
    }
    return place - chain.to < packet.kind().countModulus() / 4
        && isNear(chain.last(), packet, REORDER_NS);
  }

  private static boolean isNear(Packet one, Packet other, long nanoseconds) {
    return one.filedAt() != GpsTime.NONE
        && other.filedAt() != GpsTime.NONE
        && Math.abs(one.filedAt() - other.filedAt()) <= nanoseconds;
  }

  private static boolean has(Packet packet, int flag) {
    return (packet.kind().sequenceFlags(packet.data(), packet.at()) & flag) != 0;
  }

  private static int count(Packet packet, int step) {
    return (packet.kind().sequenceCount(packet.data(), packet.at()) + step)
        & (packet.kind().countModulus() - 1);
  }

  /**
   * The first one's header, what lies between each one's header and checksum, and the first one's
   * checksum.
   */
  private static Packet joined(List<Packet> segments) {
    Packet first = segments.get(0);
    if (segments.size() == 1) {
      return first;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(first.data(), first.at(), first.kind().headerSize());
    for (Packet each : segments) {
      int header = each.kind().headerSize();
      bytes.write(
          each.data(),
          each.at() + header,
          each.length() - header - each.kind().format().checksum().size());
    }
    int checksum = first.kind().format().checksum().size();
    bytes.write(first.data(), first.at() + first.length() - checksum, checksum);
    byte[] record = bytes.toByteArray();
    // A definition may size a field by the header's length.
    if (record.length <= first.kind().format().maxSize()) {
      first.kind().setSize(record);
    }
    return new Packet(first.kind(), record, 0, record.length, first.time(), first.filedAt());
  }
}
