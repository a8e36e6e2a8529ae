package pdgs.level0;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.mission.PacketKind;
import pdgs.storage.SliceWriter;
import pdgs.time.GpsTime;

/**
 * Follows one APID through a batch: counts its packets, and sums them up as {@link CounterRun}s.
 */
final class ApidCounters {
  static final String CHANNEL = "counters";

  private final int apid;
  private final int day;
  private final SliceWriter runs;
  private long packets;
  private long bytes;
  private long untimed;
  private long invalidTimes;

  // The open run, in fields because it changes with every packet.
  private int modulus;
  private int firstCount;
  private int lastCount;
  private long length;
  private boolean timed;
  private long firstTime;
  private long lastTime;
  private long shortest;
  private long longest;

  private ApidCounters(int apid, int day, SliceWriter runs) {
    this.day = day;
    this.apid = apid;
    this.runs = runs;
  }

  /** Follows every APID, and returns their runs, keyed by APID. */
  static SliceWriter follow(Packets packets, int day, Tally tally) {
    SliceWriter runs = new SliceWriter(CHANNEL);
    @Nullable ApidCounters[] byApid = new ApidCounters[1 << PacketKind.MAX_ID_BITS];
    List<ApidCounters> all = new ArrayList<>();
    for (int handle : packets.handles()) {
      int apid = packets.kind(handle).apid(packets.data(), packets.start(handle));
      if (byApid[apid] == null) {
        byApid[apid] = new ApidCounters(apid, day, runs);
        all.add(byApid[apid]);
      }
      byApid[apid].add(packets, handle);
    }
    all.forEach(counters -> counters.finish(tally));
    return runs;
  }

  private void add(Packets batch, int handle) {
    PacketKind kind = batch.kind(handle);
    boolean hasTime = batch.time(handle) != GpsTime.NONE;
    packets++;
    bytes += batch.length(handle);
    if (!hasTime) {
      untimed++;
      invalidTimes += kind.claimsTime(batch.data(), batch.start(handle)) ? 1 : 0;
    }
    if (kind.countModulus() > 0) {
      count(
          kind.sequenceCount(batch.data(), batch.start(handle)),
          kind.countModulus(),
          hasTime,
          batch.filedAt(handle));
    }
  }

  private void count(int count, int countModulus, boolean hasTime, long time) {
    if (length > 0
        && count == ((lastCount + 1) & (modulus - 1))
        && hasTime == timed
        && (!timed || CounterRun.areClose(lastTime, time))) {
      long between = timed ? time - lastTime : 0;
      shortest = Math.min(shortest, between);
      longest = Math.max(longest, between);
    } else {
      endRun();
      modulus = countModulus;
      firstCount = count;
      timed = hasTime;
      firstTime = time;
      shortest = Long.MAX_VALUE;
      longest = 0;
    }
    length++;
    lastCount = count;
    lastTime = time;
  }

  private void endRun() {
    if (length > 0) {
      runs.add(
          apid,
          new CounterRun(
                  day, modulus, firstCount, length, timed, firstTime, lastTime, shortest, longest)
              .toRow());
    }
    length = 0;
  }

  private void finish(Tally tally) {
    endRun();
    String subject = Integer.toString(apid);
    tally.add(Measure.PACKETS, day, subject, packets);
    tally.add(Measure.PACKET_BYTES, day, "", bytes);
    tally.add(Measure.UNTIMED, day, subject, untimed);
    tally.add(Measure.INVALID_TIMES, day, subject, invalidTimes);
  }
}
