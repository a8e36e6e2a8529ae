package pdgs.tools.export;

import java.util.List;
import java.util.Locale;
import pdgs.base.Text;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.table.TableReader;

/** Earth-fixed state vectors. The schema demands UT1 and an orbit number, known or not. */
final class OrbitBlock implements DataBlock {
  private final EarthOrientation earth;

  private long withoutNumber;

  OrbitBlock(EarthOrientation earth) {
    this.earth = earth;
  }

  @Override
  public String type() {
    return "AUX_ORBRES";
  }

  @Override
  public String description() {
    return "Orbit from the on-board navigation solutions";
  }

  @Override
  public String notes() {
    return "Where they are not known, UT1 is given as UTC and the orbit number as 0.";
  }

  @Override
  public String variableHeader() {
    return """
        <Variable_Header>
          <Ref_Frame>EARTH_FIXED</Ref_Frame>
          <Time_Reference>UTC</Time_Reference>
        </Variable_Header>
        """;
  }

  @Override
  public List<String> columns() {
    return List.of("x", "y", "z", "vx", "vy", "vz", "orbit_number");
  }

  @Override
  public String opening(long count, long longestStepNs) {
    return "    <List_of_OSVs count=\"" + count + "\">\n";
  }

  @Override
  public String entry(Epoch epoch, TableReader row) {
    int day = (int) Math.floorDiv(epoch.micros(), Times.DAY_MICROS);
    double ut1 =
        earth.ut1(day, Math.floorMod(epoch.micros(), Times.DAY_MICROS) / (double) Times.DAY_MICROS);

    withoutNumber += row.isNull(6) ? 1 : 0;
    return String.format(
        Locale.ROOT,
        """
              <OSV>
                <TAI>TAI=%s</TAI>
                <UTC>UTC=%s</UTC>
                <UT1>UT1=%s</UT1>
                <Absolute_Orbit>%+06d</Absolute_Orbit>
                <X unit="m">%+012.3f</X>
                <Y unit="m">%+012.3f</Y>
                <Z unit="m">%+012.3f</Z>
                <VX unit="m/s">%+012.6f</VX>
                <VY unit="m/s">%+012.6f</VY>
                <VZ unit="m/s">%+012.6f</VZ>
                <Quality>0000000000000</Quality>
              </OSV>
        """,
        Times.micros(epoch.taiMicros()),
        Times.micros(epoch.micros()),
        Times.micros(epoch.micros() + Math.round(ut1 * 1e6)),
        row.isNull(6) ? 0 : row.getLong(6),
        row.getDouble(0),
        row.getDouble(1),
        row.getDouble(2),
        row.getDouble(3),
        row.getDouble(4),
        row.getDouble(5));
  }

  @Override
  public String closing() {
    return "    </List_of_OSVs>\n";
  }

  @Override
  public List<String> warnings() {
    return withoutNumber == 0
        ? List.of()
        : List.of(
            "l1_orbit has no orbit number at "
                + Text.count(withoutNumber, "epoch")
                + ", so it is given as 0");
  }
}
