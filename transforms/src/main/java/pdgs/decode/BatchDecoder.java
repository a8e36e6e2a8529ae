package pdgs.decode;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.level0.Packets;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.mission.PacketType;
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

    Target(LayoutDecoder decoder, List<Runnable> watchers, LongConsumer coverage) {
      this.decoder = decoder;
      this.watchers = watchers.toArray(Runnable[]::new);
      this.coverage = coverage;
    }

    boolean decode(Packets packets, int handle, boolean wanted) {
      boolean decoded = (wanted || watchers.length > 0) && decoder.decode(packets, handle);
      if (decoded) {
        for (Runnable watcher : watchers) {
          watcher.run();
        }
        coverage.accept(packets.time(handle));
      }
      return decoded;
    }
  }

  /** A layout that lost a packet to a definition, but that level 1 needs. */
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

  /** A batch's counts, and when it had packets. */
  public record Result(Tally tally, Presence presence) {}

  private final Mission mission;
  private final Packets packets;
  private final boolean wanted;
  private final Observer observer;
  private final Map<PacketType, Target> targets = new HashMap<>();
  private final Map<Overridden, Target> overridden = new HashMap<>();
  private final Map<String, TableWriter> tables = new HashMap<>();
  private final Map<Undescribed, Long> undescribedCounts = new HashMap<>();
  private final Coverage coverage;
  private final Coverage.Walk span;
  private @Nullable Target last;

  /** A batch that is not {@code wanted} is decoded only as far as the observer needs. */
  public BatchDecoder(Mission mission, Packets packets, boolean wanted, Observer observer) {
    this.mission = mission;
    this.packets = packets;
    this.wanted = wanted;
    this.observer = observer;
    coverage = new Coverage(mission);
    span = coverage.ofAll();
  }

  public Result decode(PartWriter parts) {
    for (int handle : packets.handles()) {
      decode(handle);
    }
    return finish(parts);
  }

  private void decode(int handle) {
    span.add(packets.time(handle), 0);
    PacketType type = packets.type(handle);
    if (type == null) {
      byte[] data = packets.data();
      PacketKind kind = packets.kind(handle);
      int at = packets.start(handle);
      undescribedCounts.merge(
          new Undescribed(
              kind.apid(data, at), kind.serviceType(data, at), kind.serviceSubtype(data, at)),
          1L,
          Long::sum);
      return;
    }
    if (last == null || last.decoder.type() != type) {
      last = targets.get(type);
    }
    if (last == null) {
      last = target(type, tables);
      targets.put(type, last);
    }
    boolean isDecoded = last.decode(packets, handle, wanted);

    if (type.layout().tier() > 0) {
      decodeBeneath(type, handle, isDecoded);
    }
  }

  private void decodeBeneath(PacketType type, int handle, boolean isDecoded) {
    for (PacketType under = type;
        (under =
                mission
                    .catalogue()
                    .beneath(under, packets.data(), packets.start(handle), packets.length(handle)))
            != null; ) {

      if (mission.feedsLevel1(under)) {
        // A packet has one row in a table, so rows for the winner's own table are thrown away.
        boolean sameTable = under.layout().table().equals(type.layout().table());
        overridden
            .computeIfAbsent(
                new Overridden(under, sameTable),
                key -> target(key.type, key.sameTable ? new HashMap<>() : tables))
            .decode(packets, handle, wanted);
      } else if (isDecoded) {
        coverage.of(under).accept(packets.time(handle));
      }
    }
  }

  private Result finish(PartWriter parts) {
    Tally tally = new Tally();
    undescribedCounts.forEach(
        (undescribed, count) ->
            tally.add(Tally.Measure.NO_LAYOUT, packets.day(), undescribed.toString(), count));
    targets.values().forEach(target -> target.decoder.count(packets.day(), tally, true));
    overridden.values().forEach(target -> target.decoder.count(packets.day(), tally, false));
    if (wanted) {
      tables.values().forEach(table -> parts.add(table, packets.day(), packets.order()));
    }
    return new Result(tally, coverage.finish(packets.day(), packets.order()));
  }

  private Target target(PacketType type, Map<String, TableWriter> writers) {
    TableWriter table =
        writers.computeIfAbsent(
            type.layout().table(),
            name -> new TableWriter(mission.catalogue().table(type).table()));
    LayoutDecoder decoder = new LayoutDecoder(mission, type, table);
    return new Target(decoder, observer.watch(decoder), coverage.of(type));
  }
}
