package pdgs.inspect;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.gaps.StoreStatistics;
import pdgs.mission.Mission;
import pdgs.store.Containers;
import pdgs.store.PacketSource;
import pdgs.store.PacketStore;
import pdgs.store.ScanPoint;
import pdgs.summary.Summary;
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

  public StoreSummary(PacketStore store, Mission mission) {
    this.store = store;
    utc = mission.utc();
    statistics = new StoreStatistics(mission);
    try (PacketSource source = Containers.open(store, mission, ScanPoint.START)) {
      source.scanTo(Long.MAX_VALUE, statistics);
    }
    apids = statistics.finish();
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
    out.println();
    RowWriter rows =
        new RowWriter(
            out,
            RowWriter.Format.TABLE,
            List.of("apid", "packets", "gaps", "missing", "restarts", "damaged", "first", "last"));
    apids.forEach(
        (number, apid) ->
            rows.add(
                number,
                apid.packets,
                apid.gaps,
                apid.missing,
                apid.restarts,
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
    ArrayNode all = json.putArray("apids");
    apids.forEach(
        (number, apid) ->
            all.addObject()
                .put("apid", number)
                .put("packets", apid.packets)
                .put("gaps", apid.gaps)
                .put("missing", apid.missing)
                .put("restarts", apid.restarts)
                .put("damaged", apid.damaged)
                .put("first", time(apid.first))
                .put("last", time(apid.last)));
    return json;
  }
}
