package pdgs.tools.export;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * An orbit (CCSDS 502.0-B) or attitude (504.0-B) ephemeris message, in keyword form, with a segment
 * for each unbroken stretch. It is written as it is read, so that a year takes no more memory than
 * a minute.
 */
public record EphemerisMessage(Level1Series series, String objectName, String objectId) {
  private boolean isOrbit() {
    return series.kind() == Level1Series.Kind.ORBIT;
  }

  public void write(PrintWriter out) {
    series.check();
    NavigableMap<Long, Epoch> stops = segments();
    List<String> values =
        isOrbit()
            ? List.of("x_gcrf", "y_gcrf", "z_gcrf", "vx_gcrf", "vy_gcrf", "vz_gcrf")
            : List.of("qx", "qy", "qz", "qw");
    out.print(
        (isOrbit() ? "CCSDS_OEM_VERS = 2.0" : "CCSDS_AEM_VERS = 1.0")
            + "\nCREATION_DATE = "
            + Times.seconds(Instant.now())
            + "\nORIGINATOR = PDGS\n");
    series.read(
        values,
        (epoch, row) -> {
          Map.Entry<Long, Epoch> segment = requireNonNull(stops.floorEntry(epoch.gpsNs()));
          if (segment.getKey() == epoch.gpsNs()) {
            out.print(metadata(epoch, segment.getValue()));
          }
          StringBuilder line = new StringBuilder(epoch.toString());
          for (int i = 0; i < values.size(); i++) {
            // Kilometres to the micrometre.
            BigDecimal value =
                BigDecimal.valueOf(
                    Math.round(row.getDouble(i) * (isOrbit() ? 1e6 : 1e12)), isOrbit() ? 9 : 12);
            line.append(' ').append(value.toPlainString());
          }
          out.print(
              line.append(!isOrbit() && segment.getValue().equals(epoch) ? "\nDATA_STOP\n" : "\n"));
        });
    out.flush();
  }

  private String metadata(Epoch start, Epoch stop) {
    String times = "TIME_SYSTEM = UTC\nSTART_TIME = " + start + "\nSTOP_TIME = " + stop + "\n";
    return "\nMETA_START\nOBJECT_NAME = "
        + objectName
        + "\nOBJECT_ID = "
        + objectId
        + "\nCENTER_NAME = EARTH\n"
        + (isOrbit()
            ? "REF_FRAME = GCRF\n" + times + "META_STOP\n\n"
            : "REF_FRAME_A = EME2000\nREF_FRAME_B = SC_BODY_1\nATTITUDE_DIR = A2B\n"
                + times
                + "ATTITUDE_TYPE = QUATERNION\nQUATERNION_TYPE = LAST\nMETA_STOP\n\nDATA_START\n");
  }

  /** Each segment's last epoch, by its first one's GPS time. */
  private NavigableMap<Long, Epoch> segments() {
    long maxGap = series.longestStep();
    NavigableMap<Long, Epoch> stops = new TreeMap<>();
    series.read(
        List.of(),
        (epoch, row) -> {
          Map.Entry<Long, Epoch> open = stops.lastEntry();
          stops.put(
              open == null || epoch.gpsNs() - open.getValue().gpsNs() > maxGap
                  ? epoch.gpsNs()
                  : open.getKey(),
              epoch);
        });
    if (stops.isEmpty()) {
      throw series.nothing();
    }
    return stops;
  }
}
