package pdgs.decode;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.level0.Packets;
import pdgs.level1.limits.RunCollector;
import pdgs.link.SpacePackets;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.mission.PacketType;
import pdgs.mission.layout.Layout;
import pdgs.mission.layout.Segments;
import pdgs.table.PartWriter;
import pdgs.table.TableWriter;

/** Decodes a batch into parts of the {@code tm_} tables. */
public final class BatchDecoder {
  /** Lets level 1 take what it needs from rows as they are decoded. */
  public interface Observer {
    /** What to run after each row of this decoder. */
    List<Runnable> watch(LayoutDecoder decoder);
  }

  private static final class Target {
    final LayoutDecoder decoder;
    private final Runnable[] watchers;
    private final LongConsumer coverage;

    /** The sequence flags that its packets had, as bits. */
    private int flags;

    Target(LayoutDecoder decoder, List<Runnable> watchers, LongConsumer coverage) {
      this.decoder = decoder;
      this.watchers = watchers.toArray(Runnable[]::new);
      this.coverage = coverage;
    }

    boolean decode(Packet packet, boolean wanted) {
      boolean decoded = (wanted || watchers.length > 0) && decoder.decode(packet);
      if (decoded) {
        for (Runnable watcher : watchers) {
          watcher.run();
        }
        coverage.accept(packet.time());
      }
      return decoded;
    }
  }

  /** A layout that lost a packet to another, but decodes it too. */
  private record Overridden(PacketType type, boolean sameTable) {}

  /** Packets that no layout describes. */
  private record Undescribed(int apid, int service, int subtype) {
    @Override
    public String toString() {
      return "APID "
          + apid
          + (service == PacketKind.ABSENT ? "" : " TM(" + service + "," + subtype + ")");
    }
  }

  /** A batch's counts, when it had packets, and its values' runs in and out of limits. */
  public record Result(Tally tally, Presence presence, RunCollector runs) {}

  private final Mission mission;
  private final int day;
  private final boolean wanted;
  private final Observer observer;
  private final Map<PacketType, Target> targets = new HashMap<>();
  private final Map<Overridden, Target> overridden = new HashMap<>();
  private final Map<String, TableWriter> tables = new HashMap<>();
  private final Map<Undescribed, Long> undescribedCounts = new HashMap<>();
  private final Tally tally = new Tally();
  private final RunCollector runs = new RunCollector();
  private final Coverage coverage;
  private final Coverage.Walk span;
  private @Nullable Target last;

  /** A batch that is not {@code wanted} is decoded only as far as the observer needs. */
  public BatchDecoder(Mission mission, int day, boolean wanted, Observer observer) {
    this.mission = mission;
    this.day = day;
    this.wanted = wanted;
    this.observer = observer;
    coverage = new Coverage(mission);
    span = coverage.ofAll();
  }

  public Result decode(Packets packets, PartWriter parts) {
    for (int handle : packets.handles()) {
      decode(Packet.of(packets, handle), packets.type(handle));
    }
    return finish(parts, packets.order());
  }

  private void decode(Packet packet, @Nullable PacketType type) {
    span.add(packet.time(), 0);
    int flags = packet.kind().sequenceFlags(packet.data(), packet.at());
    if (mission.catalogue().isJoined(packet.kind(), type, packet.data(), packet.at())) {
      if (type != null && (flags & SpacePackets.FIRST) != 0) {
        coverage.of(type).accept(packet.time());
        feedLevel1(type, packet, true);
      }
    } else if (type == null) {
      countUndescribed(packet);
    } else {
      Target target = target(type);
      target.flags |= 1 << (flags & SpacePackets.STANDALONE);
      boolean isDecoded = target.decode(packet, wanted);
      if (type.layout().tier() > 0) {
        decodeSiblings(type, packet);
        feedLevel1(type, packet, isDecoded);
      }
    }
  }

  /** Decodes a record that was joined from some packets. */
  public void decodeJoined(Packet record, int packets) {
    PacketType type =
        mission.catalogue().typeOf(record.kind(), record.data(), record.at(), record.length());
    if (type == null) {
      countUndescribed(record);
      return;
    }
    tally.add(
        Tally.Measure.DECODED,
        day,
        type.layout().table(),
        target(type).decode(record, true) ? packets - 1L : 0);
    decodeSiblings(type, record);
  }

  private void countUndescribed(Packet packet) {
    PacketKind kind = packet.kind();
    byte[] data = packet.data();
    int at = packet.at();
    undescribedCounts.merge(
        new Undescribed(
            kind.apid(data, at), kind.serviceType(data, at), kind.serviceSubtype(data, at)),
        1L,
        Long::sum);
  }

  private Target target(PacketType type) {
    if (last == null || last.decoder.type() != type) {
      last = targets.computeIfAbsent(type, any -> target(type, true));
    }
    return last;
  }

  /** As in Yamcs, each container that matches a packet gives its row. */
  private void decodeSiblings(PacketType winner, Packet packet) {
    PacketType type = winner;
    for (PacketType next;
        (next = mission.catalogue().sibling(type, packet.data(), packet.at(), packet.length()))
            != null;
        type = next) {
      decodeToo(next, false, packet);
      tally.add(
          Tally.Measure.SHARED_PACKETS,
          day,
          winner.layout().table() + " and " + next.layout().table(),
          1);
    }
  }

  /** Level 1 still needs the layouts that a definition has won over. */
  private void feedLevel1(PacketType type, Packet packet, boolean isDecoded) {
    for (PacketType under = type; (under = beneath(under, packet)) != null; ) {
      if (under.layout().tier() == type.layout().tier()) {
        continue;
      }
      if (mission.feedsLevel1(under)) {
        // A packet has one row in a table, so rows for the winner's own table are thrown away.
        decodeToo(under, under.layout().table().equals(type.layout().table()), packet);
      } else if (isDecoded) {
        coverage.of(under).accept(packet.time());
      }
    }
  }

  private @Nullable PacketType beneath(PacketType type, Packet packet) {
    return mission.catalogue().beneath(type, packet.data(), packet.at(), packet.length());
  }

  private void decodeToo(PacketType type, boolean sameTable, Packet packet) {
    overridden
        .computeIfAbsent(new Overridden(type, sameTable), key -> target(type, !sameTable))
        .decode(packet, wanted);
  }

  public Result finish(PartWriter parts, long order) {
    undescribedCounts.forEach(
        (undescribed, count) ->
            tally.add(Tally.Measure.NO_LAYOUT, day, undescribed.toString(), count));
    for (Target target : targets.values()) {
      target.decoder.count(day, tally, true);
      Layout layout = target.decoder.type().layout();
      // Some missions send any flags but the standard's, and always the same.
      boolean isGrouped = Integer.bitCount(target.flags & ~(1 << SpacePackets.STANDALONE)) > 1;
      if (isGrouped
          && layout.segments() == Segments.UNSAID
          && !mission.assemblies().containsKey(layout.name())) {
        tally.add(Tally.Measure.UNJOINED_SEGMENTS, day, layout.table(), 1);
      }
    }
    overridden.values().forEach(target -> target.decoder.count(day, tally, false));
    if (wanted) {
      tables.values().forEach(table -> parts.add(table, day, order));
    }
    return new Result(tally, coverage.finish(day, order), runs);
  }

  private Target target(PacketType type, boolean keepsRows) {
    Map<String, TableWriter> writers = keepsRows ? tables : new HashMap<>();
    TableWriter table =
        writers.computeIfAbsent(
            type.layout().table(),
            name -> new TableWriter(mission.catalogue().table(type).table()));
    LayoutDecoder decoder =
        new LayoutDecoder(mission, type, table, wanted && keepsRows ? runs : null);
    return new Target(decoder, observer.watch(decoder), coverage.of(type));
  }
}
