package pdgs.mission;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pdgs.link.FrameLayout;
import pdgs.mission.layout.FieldType;
import pdgs.time.Clock;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/**
 * Everything that the pipeline knows of a mission.
 *
 * @param digest a hash of its definitions, whatever their files' names and comments
 * @param warnings what is wrong or assumed in its definition files
 * @param clock the on-board clock
 * @param clockIsNominal the clock runs free, and only its epoch is known
 * @param assemblies by the name of each layout that gives pieces
 * @param starTrackers by unit number, each with its mountings in order of time
 * @param aosLayouts by spacecraft identifier, as are {@code uslpLayouts}
 */
public record Mission(
    String name,
    String digest,
    Catalogue catalogue,
    List<String> warnings,
    Clock clock,
    boolean clockIsNominal,
    Utc utc,
    @Nullable AttitudeSource attitude,
    @Nullable OrbitSource orbit,
    @Nullable OrbitNumberSource orbitNumber,
    List<OrbitReference> orbitReferences,
    List<LocatedInstrument> instruments,
    Map<Integer, List<StarTracker>> starTrackers,
    Synchronisation synchronisation,
    Map<Integer, FrameLayout> aosLayouts,
    Map<Integer, FrameLayout> uslpLayouts,
    Map<String, AssemblyName> assemblies) {
  /** A packet's GPS time, or {@link GpsTime#NONE}. */
  public long timeOf(PacketKind kind, byte[] data, int packet) {
    return catalogue.timeOf(kind, data, packet);
  }

  /**
   * The GPS time of a time field, or {@link GpsTime#NONE}. On-board time is none while the clock
   * counts from boot.
   */
  public long read(FieldType.Time type, byte[] data, long bit, boolean countsFromBoot) {
    return type.onBoardClock() && countsFromBoot
        ? GpsTime.NONE
        : type.code().read(data, bit, type.onBoardClock() ? clock : Clock.GPS, utc);
  }

  /** Whether a layout says if the computer's clock is in step. */
  public boolean reportsClock(PacketType type) {
    return synchronisation.layout() != null && type.isVersionOf(synchronisation.layout());
  }

  /** Whether any rows are put together from several packets. */
  public boolean hasPieces() {
    return !assemblies.isEmpty() || catalogue.joinsSegments();
  }

  /** Whether level 1 takes anything from a layout. */
  public boolean feedsLevel1(PacketType type) {
    String layout = type.layout().name();
    return (attitude != null && type.isVersionOf(attitude.layout()))
        || (orbit != null && type.isVersionOf(orbit.layout()))
        || (orbitNumber != null && type.isVersionOf(orbitNumber.layout()))
        || reportsClock(type)
        || assemblies.containsKey(layout)
        || instruments.stream().anyMatch(instrument -> instrument.layouts().contains(layout));
  }
}
