package pdgs.jobs.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import pdgs.flight.orbit.OrbitLimits;
import pdgs.mission.OrbitSource;
import pdgs.text.Json;

/**
 * How a day's states were had between solutions.
 *
 * @param limits with a period of 0 where the manifest is of a release that did not record it
 * @param usedFiles a gravity field or the Earth's orientation was given
 */
public record Bridging(OrbitLimits limits, boolean usedFiles) {
  public static final Bridging UNKNOWN = read(Json.object());

  static Bridging read(JsonNode settings) {
    JsonNode orbit = settings.path("orbit");
    return new Bridging(
        new OrbitLimits(
            nanos(orbit.path("period").asDouble(0), OrbitSource.MAX_PERIOD_SECONDS),
            orbit.path("max_residual").asDouble(OrbitSource.USUAL_MAX_RESIDUAL),
            nanos(
                settings.path("max_gap").asDouble(OrbitSource.USUAL_MAX_GAP_SECONDS),
                OrbitSource.MAX_GAP_SECONDS)),
        settings.hasNonNull("gravity") || settings.hasNonNull("eop"));
  }

  private static long nanos(double seconds, int most) {
    return Math.round(Math.max(0, Math.min(most, seconds)) * 1e9);
  }
}
