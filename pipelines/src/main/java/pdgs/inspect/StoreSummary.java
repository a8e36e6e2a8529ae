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
import pdgs.framing.PacketSource;
import pdgs.framing.ScanPoint;
import pdgs.framing.Store;
import pdgs.job.Json;
import pdgs.job.Summary;
import pdgs.level0.StoreCensus;
import pdgs.mission.Mission;
import pdgs.text.RowWriter;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** A store's format and span, and its packets, gaps and damage by APID. */
public final class StoreSummary {
  private final Store store;
  private final Utc utc;
  private final StoreCensus census;
  private final SortedMap<Integer, StoreCensus.Apid> apids;

  public StoreSummary(Store store, Mission mission) {
    this.store = store;
    utc = mission.utc();
    census = new StoreCensus(mission);
    try (PacketSource source = PacketSource.open(store, mission, ScanPoint.START)) {
      source.scanTo(Long.MAX_VALUE, census);
    }
    apids = census.finish();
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
    return store.format() + (store.gzipped() ? ", gzipped" : "");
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
    out.println("Packets  " + packets() + ", and " + census.total(Measure.IDLE_PACKETS) + " idle");
    if (census.total(Measure.FRAMES) > 0) {
      out.println("Frames   " + Summary.frames(census::total));
    }
    out.println(
        "Damage   "
            + (census.rejects().isEmpty()
                ? "none"
                : census.rejects().entrySet().stream()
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
            .put("idle", census.total(Measure.IDLE_PACKETS));
    json.set("frames", Summary.framesJson(census::total));
    json.set("reject_bytes", Json.object(census.rejects()));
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
