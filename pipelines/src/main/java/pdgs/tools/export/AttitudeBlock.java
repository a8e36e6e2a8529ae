package pdgs.tools.export;

import java.math.BigDecimal;
import java.util.List;
import pdgs.flight.geometry.Quaternion;
import pdgs.table.TableReader;

/** Quaternions that turn vectors in ESA's satellite axes into J2000. */
final class AttitudeBlock implements DataBlock {
  /**
   * Turns ESA's axes (z up, y against the velocity) into the body's (z down, x along it): x is -y,
   * y is -x and z is -z.
   */
  private static final Quaternion TO_BODY = new Quaternion(Math.sqrt(0.5), -Math.sqrt(0.5), 0, 0);

  @Override
  public String type() {
    return "INT_ATTREF";
  }

  @Override
  public String description() {
    return "Attitude from the star trackers";
  }

  @Override
  public String notes() {
    return "Q4 is the scalar. The axes X, Y and Z are the body's -y, -x and -z: Z is up and Y against the velocity for a body that flies z down and x forward.";
  }

  @Override
  public String variableHeader() {
    return "<Variable_Header/>\n";
  }

  @Override
  public List<String> columns() {
    return List.of("qx", "qy", "qz", "qw");
  }

  @Override
  public String opening(long count, long longestStepNs) {
    return """
            <Attitude_File_Type>Sat_Attitude</Attitude_File_Type>
            <Attitude_Data_Type>Quaternions</Attitude_Data_Type>
            <Max_Gap unit="s">%s</Max_Gap>
            <Quaternion_Data>
              <Reference_Frame>GEO_MEAN_2000</Reference_Frame>
              <List_of_Quaternions count="%s">
        """
        .formatted(BigDecimal.valueOf(longestStepNs / 1000, 6).toPlainString(), count);
  }

  @Override
  public String entry(Epoch epoch, TableReader row) {
    Quaternion q =
        new Quaternion(row.getDouble(0), row.getDouble(1), row.getDouble(2), row.getDouble(3))
            .times(TO_BODY)
            .canonical();
    return """
                <Quaternions>
                  <Time ref="UTC">UTC=%s</Time>
                  <Q1>%s</Q1>
                  <Q2>%s</Q2>
                  <Q3>%s</Q3>
                  <Q4>%s</Q4>
                </Quaternions>
        """
        .formatted(
            Times.micros(epoch.micros()), text(q.x()), text(q.y()), text(q.z()), text(q.w()));
  }

  private static String text(double part) {
    return BigDecimal.valueOf(Math.round(part * 1e12), 12).toPlainString();
  }

  @Override
  public String closing() {
    return "      </List_of_Quaternions>\n    </Quaternion_Data>\n";
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }
}
