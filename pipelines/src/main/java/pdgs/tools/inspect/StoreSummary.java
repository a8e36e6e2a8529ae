package pdgs.tools.inspect;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.ingest.store.Containers;
import pdgs.ingest.store.PacketSource;
import pdgs.ingest.store.PacketStore;
import pdgs.ingest.store.ScanPoint;
import pdgs.jobs.summary.GapCounts;
import pdgs.jobs.summary.Summary;
import pdgs.level0.gaps.StoreStatistics;
import pdgs.mission.Mission;
import pdgs.storage.Scratch;
import pdgs.text.Json;
import pdgs.text.RowWriter;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** A store's format and span, and its packets, gaps and damage by APID. */
public final class StoreSummary {
  private final PacketStore store;
  private final Utc utc;
  private final StoreStatistics statistics;
  private final SortedMap<Integer, StoreStatistics.Apid> apids;
  private final Tally gaps;

  public StoreSummary(PacketStore store, Mission mission) {
    this.store = store;
    utc = mission.utc();
    Scratch scratch = Scratch.temporary();
    try (PacketSource source = Containers.open(store, mission, ScanPoint.START)) {
      statistics = new StoreStatistics(mission, store, scratch);
      source.scanTo(Long.MAX_VALUE, statistics);
      gaps = statistics.findGaps();
    } finally {
      scratch.folder().delete();
    }
    apids = statistics.apids();
  }

  private long count(Measure measure, int apid) {
    return gaps.bySubject(measure).getOrDefault(Integer.toString(apid), 0L);
  }

  public long packets() {
    return apids.values().stream().mapToLong(apid -> apid.packets).sum();
  }

  private long first() {
    return apids.values().stream()
        .mapToLong(apid -> apid.first)
        .filter(time -> time != GpsTime.NONE)
        .min()
        .orElse(GpsTime.NONE);
  }

  private long last() {
    return apids.values().stream().mapToLong(apid -> apid.last).max().orElse(GpsTime.NONE);
  }

  private @Nullable String time(long gpsNs) {
    return gpsNs == GpsTime.NONE ? null : utc.text(gpsNs);
  }

  private String format() {
    return store.description();
  }

  public void print(PrintWriter out) {
    out.println(
        "Store    "
            + Text.printable(store.name())
            + ", "
            + Text.count(store.file().size(), "byte"));
    out.println("Format   " + format());
    out.println(
        "Span     "
            + (first() == GpsTime.NONE
                ? "no packet has a time"
                : time(first()) + " to " + time(last())));
    out.println(
        "Packets  " + packets() + ", and " + statistics.total(Measure.IDLE_PACKETS) + " idle");
    if (statistics.total(Measure.FRAMES) > 0) {
      out.println("Frames   " + Summary.frames(statistics::total));
    }
    out.println(
        "Damage   "
            + (statistics.rejects().isEmpty()
                ? "none"
                : statistics.rejects().entrySet().stream()
                    .map(each -> Text.count(each.getValue(), "byte") + " " + each.getKey())
                    .collect(Collectors.joining(", "))));
    new GapCounts(gaps).habitWarnings().forEach(habit -> out.println("Note     " + habit));
    out.println();
    RowWriter rows =
        new RowWriter(
            out,
            RowWriter.Format.TABLE,
            List.of(
                "apid",
                "packets",
                "gaps",
                "missing",
                "restarts",
                "time_jumps",
                "unknown",
                "damaged",
                "first",
                "last"));
    apids.forEach(
        (number, apid) ->
            rows.add(
                number,
                apid.packets,
                count(Measure.GAPS, number),
                count(Measure.MISSING_PACKETS, number),
                count(Measure.RESTARTS, number),
                count(Measure.TIME_JUMPS, number),
                count(Measure.UNKNOWN_BREAKS, number),
                apid.damaged,
                time(apid.first),
                time(apid.last)));
    rows.finish();
  }

  public ObjectNode json() {
    ObjectNode json =
        Json.object()
            .put("store", store.name())
            .put("bytes", store.file().size())
            .put("format", format())
            .put("first", time(first()))
            .put("last", time(last()))
            .put("packets", packets())
            .put("idle", statistics.total(Measure.IDLE_PACKETS));
    json.set("frames", Summary.framesJson(statistics::total));
    json.set("reject_bytes", Json.object(statistics.rejects()));
    json.set("counters", new GapCounts(gaps).habits());
    ArrayNode all = json.putArray("apids");
    apids.forEach(
        (number, apid) ->
            all.addObject()
                .put("apid", number)
                .put("packets", apid.packets)
                .put("gaps", count(Measure.GAPS, number))
                .put("missing", count(Measure.MISSING_PACKETS, number))
                .put("restarts", count(Measure.RESTARTS, number))
                .put("time_jumps", count(Measure.TIME_JUMPS, number))
                .put("unknown", count(Measure.UNKNOWN_BREAKS, number))
                .put("damaged", apid.damaged)
                .put("first", time(apid.first))
                .put("last", time(apid.last)));
    return json;
  }
}
