package pdgs.level0.gaps;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.level0.Packets;
import pdgs.mission.PacketKind;
import pdgs.storage.SharedFile;
import pdgs.storage.SpillWriter;
import pdgs.time.GpsTime;

/**
 * Follows one APID through a batch: counts its packets, and notes its runs for {@link GapFinder}.
 */
public final class ApidCounters {

  private final int apid;
  private final RunBuilder runs;
  private long packets;
  private long bytes;
  private long untimed;
  private long invalidTimes;

  private ApidCounters(int apid, int day, SpillWriter spills) {
    this.apid = apid;
    this.runs = new RunBuilder(apid, day, run -> spills.add(apid, run.toRow()));
  }

  /** Follows every APID, and counts its packets. */
  public static List<CounterRuns> follow(Packets packets, SharedFile file, Tally tally) {
    int day = packets.day();
    SpillWriter runs = new SpillWriter();
    @Nullable ApidCounters[] byApid = new ApidCounters[1 << PacketKind.MAX_ID_BITS];
    List<ApidCounters> all = new ArrayList<>();
    PeriodicReports reports = new PeriodicReports(packets.catalogue());
    long position = packets.order() << 32;
    for (int handle : packets.handles()) {
      int apid = packets.kind(handle).apid(packets.data(), packets.start(handle));
      if (byApid[apid] == null) {
        byApid[apid] = new ApidCounters(apid, day, runs);
        all.add(byApid[apid]);
      }
      byApid[apid].add(packets, handle, position++, reports.of(packets, handle, apid));
    }
    all.forEach(counters -> counters.finish(day, tally));
    return runs.finish(
        file,
        packets.order(),
        (apid, rows) -> new CounterRuns(day, apid.intValue(), CounterRuns.Role.OWN, rows));
  }

  private void add(Packets batch, int handle, long position, PeriodicReports.Report report) {
    PacketKind kind = batch.kind(handle);
    boolean hasTime = batch.time(handle) != GpsTime.NONE;
    packets++;
    bytes += batch.isCarried(handle) ? 0 : batch.length(handle);
    if (!hasTime) {
      untimed++;
      invalidTimes += batch.claimsTime(handle) ? 1 : 0;
    }
    if (kind.countModulus() > 0) {
      runs.add(
          kind.sequenceCount(batch.data(), batch.start(handle)),
          kind.countModulus(),
          kind.destination(batch.data(), batch.start(handle)),
          hasTime,
          batch.filedAt(handle),
          position,
          report);
    }
  }

  private void finish(int day, Tally tally) {
    runs.finish();
    String subject = Integer.toString(apid);
    tally.add(Measure.PACKETS, day, subject, packets);
    tally.add(Measure.PACKET_BYTES, day, "", bytes);
    tally.add(Measure.UNTIMED, day, subject, untimed);
    tally.add(Measure.INVALID_TIMES, day, subject, invalidTimes);
  }
}
