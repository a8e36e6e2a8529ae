package pdgs.mission;

import org.jspecify.annotations.Nullable;

/**
 * What a spacecraft and its trackers can do. Angles are in radians.
 *
 * @param maxGapNs the longest step that the body's attitude spans, or null to follow the samples'
 *     period
 * @param maxRate a second
 * @param maxAcceleration a second squared
 * @param maxBend how far two sound trackers may bend apart
 */
public record AttitudeLimits(
    @Nullable Long maxGapNs, double maxRate, double maxAcceleration, double maxBend) {
  public static final int MAX_GAP_SECONDS = 600;
  public static final AttitudeLimits USUAL =
      new AttitudeLimits(
          null, Math.toRadians(20), Math.toRadians(0.2), Math.toRadians(200.0 / 3600));
}
