package pdgs.tools.export;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.Axes;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.flight.geometry.EarthRotation;
import pdgs.flight.geometry.State;
import pdgs.table.TableReader;
import pdgs.time.Utc;

/**
 * An orbit (CCSDS 502.0-B) or attitude (504.0-B) ephemeris message, in keyword form, with a segment
 * for each unbroken stretch. It is written as it is read, so that a year takes no more memory than
 * a minute.
 *
 * @param earth an Earth orientation to use in place of the one that the days were built with
 */
public record EphemerisMessage(
    Level1Series series,
    String objectName,
    String objectId,
    @Nullable EarthOrientation earth,
    Utc utc) {
  /** What the user must know of it. The message has them as comments. */
  public List<String> warnings() {
    return Caveats.of(series, earth, true);
  }

  private boolean isOrbit() {
    return series.kind() == Level1Series.Kind.ORBIT;
  }

  public void write(PrintWriter out) {
    series.check();
    NavigableMap<Long, Epoch> stops = segments();
    List<String> values =
        !isOrbit()
            ? List.of("qx", "qy", "qz", "qw")
            : Stream.of("x", "y", "z", "vx", "vy", "vz")
                .map(name -> earth == null ? name + "_gcrf" : name)
                .toList();
    EarthRotation rotation = isOrbit() && earth != null ? new EarthRotation(utc, earth) : null;
    out.print(
        (isOrbit() ? "CCSDS_OEM_VERS = 2.0" : "CCSDS_AEM_VERS = 1.0")
            + warnings().stream()
                .map(warning -> "\nCOMMENT " + warning)
                .collect(Collectors.joining())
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
          for (double part : parts(epoch, row, values.size(), rotation)) {
            // Kilometres to the micrometre.
            BigDecimal value =
                BigDecimal.valueOf(Math.round(part * (isOrbit() ? 1e6 : 1e12)), isOrbit() ? 9 : 12);
            line.append(' ').append(value.toPlainString());
          }
          out.print(
              line.append(!isOrbit() && segment.getValue().equals(epoch) ? "\nDATA_STOP\n" : "\n"));
        });
    out.flush();
  }

  /** With a rotation, the row's are an Earth-fixed state. */
  private static double[] parts(
      Epoch epoch, TableReader row, int count, @Nullable EarthRotation rotation) {
    if (rotation == null) {
      return IntStream.range(0, count).mapToDouble(row::getDouble).toArray();
    }
    State state =
        rotation.toGcrf(
            epoch.gpsNs(),
            new State(Axes.of(row::getDouble), Axes.of(axis -> row.getDouble(3 + axis))));
    return Stream.of(state.position(), state.velocity())
        .flatMapToDouble(vector -> DoubleStream.of(vector.toArray()))
        .toArray();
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
