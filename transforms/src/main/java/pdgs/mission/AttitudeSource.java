package pdgs.mission;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.OrbitFrame;
import pdgs.mission.layout.Condition;

/**
 * Which fields of which layout are attitude.
 *
 * @param quaternion x, y, z and scalar, turning tracker vectors into J2000
 * @param valid conditions under which a sample counts
 * @param normTolerance how far from 1 its norm may be
 * @param rates about x, y and z or empty
 * @param ratesValid conditions under which the rates count
 * @param quality the field that must reach {@code minQuality}
 * @param aberrationCorrected conditions under which the tracker has corrected a sample; null if it
 *     never does
 * @param nadir that from which roll, pitch and yaw are measured
 */
public record AttitudeSource(
    String layout,
    SampleTime time,
    List<String> quaternion,
    List<Condition> valid,
    double normTolerance,
    List<String> rates,
    List<Condition> ratesValid,
    @Nullable String quality,
    long minQuality,
    @Nullable List<Condition> aberrationCorrected,
    AttitudeLimits limits,
    OrbitFrame.Nadir nadir) {
  /** Whether a sample can need the spacecraft's velocity. */
  public boolean mayBeAberrated() {
    return aberrationCorrected == null || !aberrationCorrected.isEmpty();
  }
}
