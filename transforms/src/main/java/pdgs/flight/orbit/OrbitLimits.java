package pdgs.flight.orbit;

import pdgs.mission.OrbitSource;

/** Those numbers of an {@link OrbitSource} that decide the state between solutions. */
public record OrbitLimits(long periodNs, double maxResidual, long maxGapNs) {
  public static OrbitLimits of(OrbitSource source, long maxGapNs) {
    return new OrbitLimits(source.periodNs(), source.maxResidual(), maxGapNs);
  }
}
