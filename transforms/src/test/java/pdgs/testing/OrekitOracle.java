package pdgs.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.frames.EopHistoryLoader;
import org.orekit.frames.Frame;
import org.orekit.frames.Frames;
import org.orekit.frames.ITRFVersion;
import org.orekit.frames.ITRFVersionLoader;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeOffset;
import org.orekit.time.TimeScales;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;
import pdgs.time.Utc;

/** Orekit's own frames and ellipsoid. */
public final class OrekitOracle {
  private static final List<OffsetModel> LEAPS =
      Utc.BUILT_IN.steps().stream()
          .map(
              s ->
                  new OffsetModel(
                      new DateComponents(s.date().getYear(), s.date().getMonthValue(), 1),
                      s.taiOffset()))
          .toList();
  public static final TimeScales SCALES = TimeScales.of(LEAPS, (conventions, scales) -> List.of());
  public static final Frames FRAMES = Frames.of(SCALES, () -> null);
  public static final Frame ITRF = FRAMES.getITRF(IERSConventions.IERS_2010, true);
  public static final OneAxisEllipsoid EARTH =
      new OneAxisEllipsoid(
          Constants.WGS84_EARTH_EQUATORIAL_RADIUS, Constants.WGS84_EARTH_FLATTENING, ITRF);

  /** Invented values, in the columns of finals2000A.all, from 2016-12-22. */
  public static final String FINALS =
      IntStream.range(0, 20)
          .mapToObj(
              i -> {
                LocalDate date = LocalDate.of(2016, 12, 22).plusDays(i);
                return String.format(
                    Locale.ROOT,
                    "%2d%2d%2d %8.2f I %9.6f%9.6f %9.6f%9.6f  I%10.7f%10.7f %7s%7s  I %9.3f%9.3f %9.3f%9.3f%53s\n",
                    date.getYear() % 100,
                    date.getMonthValue(),
                    date.getDayOfMonth(),
                    57_744.0 + i,
                    0.1 - 0.002 * i,
                    1e-5,
                    0.26 + 0.001 * i,
                    1e-5,
                    (i < 10 ? -0.4 : 0.6) - 0.001 * i + 0.0003 * Math.sin(i / 2.2),
                    1e-5,
                    "",
                    "",
                    0.0,
                    0.1,
                    0.0,
                    0.1,
                    "");
              })
          .collect(Collectors.joining());

  public static final Frames WITH_FINALS =
      Frames.of(
          TimeScales.of(
              LEAPS,
              (conventions, scales) -> {
                try {
                  return EopHistoryLoader.Parser.newFinalsColumnsParser(
                          conventions,
                          (name, mjd) ->
                              new ITRFVersionLoader.ITRFVersionConfiguration(
                                  "", ITRFVersion.ITRF_2014, Integer.MIN_VALUE, Integer.MAX_VALUE),
                          scales,
                          true)
                      .parse(new ByteArrayInputStream(FINALS.getBytes(UTF_8)), "finals2000A.all");
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              }),
          () -> null);

  private OrekitOracle() {}

  public static AbsoluteDate date(long gpsNs) {
    return SCALES.getGpsEpoch().shiftedBy(new TimeOffset(gpsNs, TimeUnit.NANOSECONDS));
  }
}
