package pdgs.decode;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pdgs.base.Tally;
import pdgs.layout.LayoutSchema;
import pdgs.level0.PacketBatch;
import pdgs.level0.Packets;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.mission.PacketType;
import pdgs.storage.Scratch;
import pdgs.storage.Slice;
import pdgs.table.Output;
import pdgs.table.Part;
import pdgs.table.TableWriter;

/** Decodes a batch into parts of the {@code tm_} tables. */
public record BatchDecoder(Mission mission, Scratch scratch) {
  /** Lets level 1 take what it needs from rows as they are decoded. */
  public interface Observer {
    /** What to run after each row of this decoder. */
    List<Runnable> watch(LayoutDecoder decoder);

    /** What it has gathered. */
    List<Slice> finish(Scratch scratch, long order);
  }

  private record Target(LayoutDecoder decoder, List<Runnable> watchers) {}

  /** Packets that no layout describes. */
  private record Stranger(int apid, int service, int subtype) {
    @Override
    public String toString() {
      return "APID "
          + apid
          + (service == PacketKind.ABSENT ? "" : " TM(" + service + "," + subtype + ")");
    }
  }

  /** A batch that is not {@code wanted} is decoded only as far as the observer needs. */
  public Output decode(PacketBatch batch, boolean wanted, Observer observer) {
    Packets packets = new Packets(batch, mission.catalogue());
    Map<PacketType, Target> targets = new HashMap<>();
    Map<String, TableWriter> tables = new HashMap<>();
    Map<Stranger, Long> strangers = new HashMap<>();
    byte[] data = packets.data();
    for (int handle : packets.handles()) {
      PacketKind kind = packets.kind(handle);
      int at = packets.start(handle);
      PacketType type = mission.catalogue().typeOf(kind, data, at, packets.length(handle));
      if (type == null) {
        strangers.merge(
            new Stranger(
                kind.apid(data, at), kind.serviceType(data, at), kind.serviceSubtype(data, at)),
            1L,
            Long::sum);
        continue;
      }
      Target target = targets.get(type);
      if (target == null) {
        LayoutDecoder decoder =
            new LayoutDecoder(
                mission,
                type,
                tables.computeIfAbsent(
                    type.layout().table(),
                    name -> new TableWriter(LayoutSchema.table(type.layout()))));
        target = new Target(decoder, observer.watch(decoder));
        targets.put(type, target);
      }
      if ((wanted || !target.watchers.isEmpty()) && target.decoder.decode(packets, handle)) {
        target.watchers.forEach(Runnable::run);
      }
    }
    Tally tally = new Tally();
    strangers.forEach(
        (stranger, count) ->
            tally.add(Tally.Measure.NO_LAYOUT, batch.day(), stranger.toString(), count));
    targets.values().forEach(target -> target.decoder.count(batch.day(), tally));
    List<Part> parts =
        tables.values().stream()
            .filter(table -> wanted)
            .flatMap(table -> table.finish(scratch, batch.day(), batch.order()).stream())
            .toList();
    return new Output(parts, observer.finish(scratch, batch.order()), tally);
  }
}
