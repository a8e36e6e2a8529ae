package pdgs.geometry;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.frames.Frame;
import org.orekit.frames.Frames;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeOffset;
import org.orekit.time.TimeScales;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;
import pdgs.time.Utc;

/** Orekit's own frames and ellipsoid, with no Earth orientation data. */
final class OrekitOracle {
  static final TimeScales SCALES =
      TimeScales.of(
          Utc.BUILT_IN.steps().stream()
              .map(
                  s ->
                      new OffsetModel(
                          new DateComponents(s.date().getYear(), s.date().getMonthValue(), 1),
                          s.taiOffset()))
              .toList(),
          (conventions, scales) -> List.of());
  static final Frames FRAMES = Frames.of(SCALES, () -> null);
  static final Frame ITRF = FRAMES.getITRF(IERSConventions.IERS_2010, true);
  static final OneAxisEllipsoid EARTH =
      new OneAxisEllipsoid(
          Constants.WGS84_EARTH_EQUATORIAL_RADIUS, Constants.WGS84_EARTH_FLATTENING, ITRF);

  private OrekitOracle() {}

  static AbsoluteDate date(long gpsNs) {
    return SCALES.getGpsEpoch().shiftedBy(new TimeOffset(gpsNs, TimeUnit.NANOSECONDS));
  }
}
