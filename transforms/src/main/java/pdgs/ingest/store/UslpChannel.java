package pdgs.ingest.store;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pdgs.ingest.packet.ChannelListener;
import pdgs.ingest.search.ChannelPlan;
import pdgs.link.FrameCount;
import pdgs.link.FrameLayout;
import pdgs.link.PacketZone;
import pdgs.link.TransferFrame;
import pdgs.link.UslpHeader;

/** One virtual channel of USLP frames. Each says what it holds, so none is held back. */
final class UslpChannel implements Channel {
  /** By multiplexer access point. */
  private record Carried(Map<Integer, Reassembler.Carried> maps) implements Memory {
    @Override
    public Channel resume(ChannelPlan plan) {
      UslpChannel channel = new UslpChannel(plan);
      maps.forEach((map, carried) -> channel.maps.put(map, new Reassembler(carried)));
      return channel;
    }
  }

  private final ChannelPlan plan;
  private final Map<Integer, Reassembler> maps = new TreeMap<>();

  UslpChannel(ChannelPlan plan) {
    this.plan = plan;
  }

  @Override
  public void add(TransferFrame frame, ChannelListener listener) {
    UslpHeader header = UslpHeader.of(frame);
    FrameCount count = header.count(frame.bytes(), 0);
    Reassembler own =
        maps.computeIfAbsent(header.map(), any -> new Reassembler(Reassembler.Carried.NOTHING));
    maps.values().stream()
        .filter(other -> other != own)
        .forEach(other -> other.pass(count, listener));
    List<Integer> chosen = plan.packetChannels();
    PacketZone zone =
        header.zone(
            frame.content(), plan.declared().getOrDefault(header.spacecraft(), FrameLayout.PLAIN));
    if (zone != null && (chosen == null || chosen.contains(header.virtualChannel()))) {
      own.add(zone, listener);
      return;
    }
    own.skip(frame.content(), count, listener);
    if (chosen == null || chosen.contains(header.virtualChannel())) {
      listener.note(
          header.channelName()
              + " has frames with no standard packets, by their data field's header; they are counted as framing; if they have an insert zone, give it in the mission's uslp_frames");
    }
  }

  @Override
  public void damaged(ChannelListener listener) {
    maps.values().stream()
        .filter(Reassembler::isUncounted)
        .forEach(each -> each.interrupt(listener));
  }

  @Override
  public void finish(ChannelListener listener) {
    for (Reassembler each : maps.values()) {
      each.interrupt(listener);
      each.countLoss(listener);
    }
  }

  @Override
  public Memory memory() {
    return new Carried(
        maps.entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().carried())));
  }
}
