package pdgs.level1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import pdgs.attitude.AttitudeFusion;
import pdgs.attitude.AttitudeSamples;
import pdgs.base.Tally;
import pdgs.geometry.EarthRotation;
import pdgs.level1.Samples.Kind;
import pdgs.mission.Mission;
import pdgs.orbit.Ephemeris;
import pdgs.orbit.Solution;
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
    finish.accept(OrbitTable.of(window, day, tally));
    finish.accept(AttitudeTables.ofTrackers(window, day, tally));
    finish.accept(AttitudeTables.ofBody(window));
    for (int sensor = 0; sensor < mission.instruments().size(); sensor++) {
      long[] packets = rows(gathered, Kind.SCIENCE, sensor);
      if (packets.length > 0) {
        finish.accept(GeolocationTable.of(window, mission.instruments().get(sensor), packets));
      }
    }
    return new Written(parts, tally);
  }

  private Window window(long number, List<Samples> gathered) {
    int day = windows.day(number);
    AttitudeSamples samples = new AttitudeSamples(rows(gathered, Kind.ATTITUDE, 0));
    long[] reports = rows(gathered, Kind.ORBIT_NUMBERS, day);
    return new Window(
        mission,
        windows.start(number),
        windows.start(number + 1),
        samples,
        new AttitudeFusion(samples, mission.starTrackers()),
        new Ephemeris(
            Solution.read(rows(gathered, Kind.ORBIT, 0)), mission.orbit(), settings.maxGapNs()),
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
