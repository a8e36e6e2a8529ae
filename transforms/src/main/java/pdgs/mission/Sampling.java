package pdgs.mission;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.mission.layout.Condition;
import pdgs.time.GpsTime;

/**
 * When each sample of an instrument's packet was taken, and where it looked.
 *
 * @param layouts those that have such samples
 * @param timeField the path of the samples' times, or null for the packet's
 * @param offsetNs from that time to the first sample's
 * @param count of a packet's samples, or 0 if only its fields say
 * @param every one in so many is located, and the last
 * @param when what a packet must meet to be located
 */
public record Sampling(
    List<String> layouts,
    Angle offAxis,
    Angle azimuth,
    @Nullable String timeField,
    long offsetNs,
    long stepNs,
    int count,
    int every,
    List<Condition> when) {
  public static final int MAX_COUNT = 65_536;

  /** A sample's time is not believed if it is further than this from its packet's. */
  public static final long MAX_DELAY = 600 * GpsTime.SECOND;

  /** A field's path; or else radians, one for all samples or one for each. */
  public record Angle(@Nullable String field, List<Double> radians) {
    /** A sample's, where there is no field. */
    public double of(int sample) {
      return radians.get(Math.min(sample, radians.size() - 1));
    }
  }

  /** The lines of sight in the instrument's axes; none if a field gives an angle. */
  public Stream<Vector3D> fixedLines() {
    return IntStream.range(
            0,
            offAxis.field() != null || azimuth.field() != null
                ? 0
                : Math.max(offAxis.radians().size(), azimuth.radians().size()))
        .mapToObj(i -> new Vector3D(azimuth.of(i), Math.PI / 2 - offAxis.of(i)));
  }

  /** Whether a sample can have another time than its packet's. */
  public boolean hasOwnTimes() {
    return timeField != null || offsetNs != 0 || stepNs != 0;
  }
}
