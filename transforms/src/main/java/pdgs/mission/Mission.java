package pdgs.mission;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import pdgs.time.Clock;
import pdgs.time.Utc;

/**
 * Everything that the pipeline knows of a mission.
 *
 * @param clock the on-board clock
 * @param starTrackers by unit number
 * @param aosLayouts by spacecraft identifier
 */
public record Mission(
    String name,
    Catalogue catalogue,
    Clock clock,
    Utc utc,
    @Nullable AttitudeSource attitude,
    @Nullable OrbitSource orbit,
    Map<Integer, StarTracker> starTrackers,
    Map<Integer, AosLayout> aosLayouts) {
  /** A packet's GPS time, or {@link GpsTime#NONE}. */
  public long timeOf(PacketKind kind, byte[] data, int packet) {
    return kind.time(data, packet, clock, utc);
  }
}
