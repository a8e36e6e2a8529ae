package pdgs.level0.gaps;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.ingest.packet.PacketSink;
import pdgs.ingest.packet.Reception;
import pdgs.ingest.packet.RejectReason;
import pdgs.ingest.store.PacketStore;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.storage.Scratch;
import pdgs.time.GpsTime;

/**
 * Counts a store's packets, gaps and damage by APID. Its gaps are those that a job finds; among its
 * packets, a duplicate counts again.
 */
public final class StoreStatistics implements PacketSink {
  /** One APID's counts. Its times are {@link GpsTime#NONE} if it has no timed packet. */
  public static final class Apid {
    public long packets;
    public long first = GpsTime.NONE;
    public long last = GpsTime.NONE;

    /** Runs of damage that start with one of its headers. */
    public long damaged;
  }

  private final Mission mission;
  private final Map<Integer, Apid> apids = new HashMap<>();
  private final Map<Integer, Long> damaged = new HashMap<>();
  private final SortedMap<String, Long> rejects = new TreeMap<>();
  private final long[] counts = new long[Tally.Measure.values().length];
  private final StoreGaps gaps;

  public StoreStatistics(Mission mission, PacketStore store, Scratch scratch) {
    this.mission = mission;
    gaps = new StoreGaps(mission, store, scratch);
  }

  @Override
  public void packet(
      PacketKind kind,
      byte[] data,
      int at,
      int length,
      long offset,
      @Nullable Reception reception) {
    if (kind.format().idle()) {
      count(Tally.Measure.IDLE_PACKETS, 1);
      return;
    }
    Apid apid = apids.computeIfAbsent(kind.apid(data, at), key -> new Apid());
    long time = mission.timeOf(kind, data, at);
    apid.packets++;
    if (time != GpsTime.NONE) {
      apid.first = apid.first == GpsTime.NONE ? time : Math.min(apid.first, time);
      apid.last = Math.max(apid.last, time);
    }
    gaps.add(kind, data, at, length, offset, reception);
  }

  @Override
  public void reject(RejectReason reason, byte[] data, int at, int length, long offset) {
    rejects.merge(reason.label(), (long) length, Long::sum);
    PacketKind kind = mission.catalogue().kindAt(data, at, length);
    if (kind != null) {
      damaged.merge(kind.apid(data, at), 1L, Long::sum);
    }
  }

  @Override
  public void count(Tally.Measure measure, long count) {
    counts[measure.ordinal()] += count;
  }

  /** Finds the gaps, once every packet has been given. */
  public Tally findGaps() {
    return gaps.finish();
  }

  /** Each APID that has a sound packet. */
  public SortedMap<Integer, Apid> apids() {
    apids.forEach((number, apid) -> apid.damaged = damaged.getOrDefault(number, 0L));
    return new TreeMap<>(apids);
  }

  /** Rejected bytes, by reason. */
  public SortedMap<String, Long> rejects() {
    return rejects;
  }

  public long total(Tally.Measure measure) {
    return counts[measure.ordinal()];
  }
}
