package pdgs.level1.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import pdgs.base.Tally;
import pdgs.flight.attitude.AttitudeSamples;
import pdgs.flight.attitude.Trackers;
import pdgs.flight.dynamics.Forces;
import pdgs.flight.geometry.EarthRotation;
import pdgs.flight.orbit.Ephemeris;
import pdgs.flight.orbit.Solution;
import pdgs.level1.join.Samples.Kind;
import pdgs.mission.Mission;
import pdgs.mission.OrbitSource;
import pdgs.storage.Scratch;
import pdgs.storage.Spill;
import pdgs.table.Part;
import pdgs.table.TableWriter;
import pdgs.table.Written;

/** Writes one window's parts of the level-1 tables. */
public record WindowJoiner(
    Mission mission, Level1Settings settings, Windows windows, Scratch scratch) {
  /** Joins all that was gathered for one window, with its margins. */
  public Written join(List<Samples> gathered) {
    long number = gathered.get(0).window();
    int day = windows.day(number);
    if (gathered.stream().allMatch(samples -> samples.kind() == Kind.ORBIT_NUMBERS)) {
      return Written.of(new Tally());
    }
    Window window = window(number, gathered);
    Tally tally = new Tally();
    List<Part> parts = new ArrayList<>();
    Consumer<TableWriter> finish = table -> parts.addAll(table.finish(scratch, day, number));
    if (window.ephemeris() != null) {
      finish.accept(OrbitTable.of(window, window.ephemeris(), day, tally));
      finish.accept(BridgeTable.of(window, window.ephemeris()));
    }
    finish.accept(TrackerTable.of(window, day, tally));
    finish.accept(BodyTable.of(window, day, tally));
    for (int sensor = 0; sensor < mission.instruments().size(); sensor++) {
      long[] packets = rows(gathered, Kind.SCIENCE, sensor);
      if (packets.length > 0) {
        finish.accept(GeolocationTable.of(window, mission.instruments().get(sensor), packets));
      }
    }
    if (window.ephemeris() != null) {
      tally.add(
          Tally.Measure.ASSUMED_MANOEUVRES,
          day,
          "",
          window.ephemeris().manoeuvres().filter(window::holds).count());
    }
    return new Written(parts, tally);
  }

  private Window window(long number, List<Samples> gathered) {
    int day = windows.day(number);
    Trackers trackers =
        new Trackers(new AttitudeSamples(rows(gathered, Kind.ATTITUDE, 0)), mission.starTrackers());
    OrbitSource orbit = mission.orbit();
    long[] reports = rows(gathered, Kind.ORBIT_NUMBERS, day);
    return new Window(
        mission,
        windows.start(number),
        windows.start(number + 1),
        trackers,
        trackers.fusion(),
        orbit == null
            ? null
            : new Ephemeris(
                Solution.read(rows(gathered, Kind.ORBIT, 0)),
                orbit,
                settings.maxGapNs(mission),
                new Forces(settings.gravity(), settings.earthOrientation(), mission.utc())),
        new OrbitColumns.Reports(
            reports.length > 0 ? reports : rows(gathered, Kind.ORBIT_NUMBERS, day - 1, day + 1),
            reports.length > 0),
        new EarthRotation(mission.utc(), settings.earthOrientation()));
  }

  private static long[] rows(List<Samples> gathered, Kind kind, Integer... of) {
    return Spill.read(
        gathered.stream()
            .filter(samples -> samples.kind() == kind && Arrays.asList(of).contains(samples.of()))
            .map(Samples::rows));
  }
}
