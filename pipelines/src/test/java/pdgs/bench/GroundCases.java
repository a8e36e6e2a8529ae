package pdgs.bench;

import static pdgs.bench.Bench.PDGS;
import static pdgs.bench.Bench.print;
import static pdgs.bench.Run.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.rugged.api.Rugged;
import org.orekit.rugged.linesensor.LineSensor;
import org.orekit.rugged.linesensor.LinearLineDatation;
import org.orekit.rugged.los.LOSBuilder;
import pdgs.flight.geometry.GroundPoints;
import pdgs.flight.geometry.HermiteCurve;
import pdgs.flight.geometry.OrbitFrame;
import pdgs.flight.geometry.Quaternions;
import pdgs.flight.geometry.States;
import pdgs.flight.geometry.Vectors;
import pdgs.testing.OrekitOracle;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Footprints against Rugged, and passes over a year. */
record GroundCases(Bench bench) {
  private static final long START = Utc.BUILT_IN.gpsNs(LocalDateTime.of(2025, 3, 1, 1, 0));
  private static final int PIXELS = 384;
  private static final int SECONDS = 600;

  /** A push-broom, on one core. */
  void footprints() throws Exception {
    Survey survey = new Survey(START, SECONDS + 20, 98, 0);
    List<Vector3D> lines =
        IntStream.range(0, PIXELS)
            .mapToObj(i -> new Survey.Look(0, -30 + 60.0 * i / (PIXELS - 1), 90).line())
            .toList();
    Rugged rugged =
        survey.rugged(
            new LineSensor(
                "eye",
                new LinearLineDatation(OrekitOracle.date(survey.time(10)), 0, 10),
                Vector3D.ZERO,
                new LOSBuilder(lines).build()));
    double theirs = nanosEach(line -> rugged.directLocation("eye", line)[0].getLatitude());
    double ours = locating(survey, lines);
    print(
        "Location alone, in one process: %.0f ns a sample; Rugged %.0f ns; %.1f times its rate",
        ours, theirs, theirs / ours);

    List<List<String>> commands = new ArrayList<>();
    for (int[] each : new int[][] {{100, PIXELS}, {100, 1}, {400, 1}}) {
      List<byte[]> packets = survey.housekeeping();
      IntStream.range(0, SECONDS * each[0])
          .forEach(
              i ->
                  packets.add(
                      survey.scanPacket(survey.time(10 + (double) i / each[0]), List.of())));
      Path store = bench.work().resolve("broom-" + each[0]);
      Stores.write(store, packets);
      Path mission =
          Files.writeString(
              bench.work().resolve("broom-" + each[1] + ".yaml"),
              Survey.MISSION
                  + "    samples: {off_axis: {from: -30, to: 30, count: %d}, azimuth: 90, every: %d}"
                      .formatted(PIXELS, each[1]));
      commands.add(
          Bench.concat(
              List.of("taskset", "-c", "0"),
              bench.process(store, "--mission", mission.toString()).toArray(String[]::new)));
    }
    List<Run> runs = bench.compare(commands);
    double whole =
        (runs.get(2).seconds() - runs.get(1).seconds()) * 1e9 / (300.0 * SECONDS * PIXELS);
    print(
        "Whole runs: 0.1 M samples %s, %d MiB; 23 M %s, %d MiB; 92 M %s, %d MiB",
        runs.get(0),
        runs.get(0).peakKb() / 1024,
        runs.get(1),
        runs.get(1).peakKb() / 1024,
        runs.get(2),
        runs.get(2).peakKb() / 1024);
    print(
        "  each further sample, with its angles, error and Parquet: %.0f ns; %.1f times Rugged's rate",
        whole, theirs / whole);
  }

  /** The best of ten rounds over every line. */
  private static double nanosEach(IntToDoubleFunction line) {
    double best = Double.MAX_VALUE;
    for (int round = 0; round < 10; round++) {
      long start = System.nanoTime();
      if (Double.isNaN(IntStream.range(0, 5 * SECONDS).mapToDouble(line).sum())) {
        throw new IllegalStateException("a line was not located");
      }
      best = Math.min(best, (System.nanoTime() - start) / (5.0 * SECONDS * PIXELS));
    }
    return best;
  }

  /** Like Rugged, it finds each line's state and turn, and then its pixels' places. */
  private static double locating(Survey survey, List<Vector3D> lines) {
    Vectors sights = new Vectors(PIXELS);
    IntStream.range(0, PIXELS).forEach(i -> sights.set(i, lines.get(i)));
    GroundPoints ground = new GroundPoints(PIXELS, 0, false);
    States state = new States(1);
    Quaternions turn = new Quaternions(1);
    int[] poses = new int[PIXELS];
    return nanosEach(
        line -> {
          state.set(
              0,
              new HermiteCurve(survey.state(line / 10), survey.state(line / 10 + 1), 1)
                  .at(line % 10 / 10.0));
          turn.set(0, OrbitFrame.of(state.get(0)));
          ground.locate(PIXELS, sights, poses, state, turn);
          return ground.latitudes[0];
        });
  }

  /** A year of orbit at 1 Hz, whose products are kept for the next time. */
  void passes() throws Exception {
    Path year = bench.work().resolve("year");
    if (!Files.exists(year)) {
      Path archive = Files.createDirectories(bench.work().resolve("year-archive"));
      Survey survey = new Survey(START - 3600 * GpsTime.SECOND, 86_400, 98, 0);
      for (int day = 0; day < 365; day++, survey = survey.next(86_400)) {
        Stores.write(
            archive.resolve("day-" + day),
            IntStream.range(0, 86_400).mapToObj(survey::orbitPacket).toList());
      }
      Path mission = Files.writeString(bench.work().resolve("year.yaml"), Survey.MISSION);
      run(Bench.job("daily", archive, year, "--mission", mission.toString()));
      run(List.of("rm", "-r", archive.toString()));
    }
    Random random = new Random(1);
    Path sites =
        Files.writeString(
            bench.work().resolve("sites.csv"),
            Stream.generate(() -> random.nextInt(-80, 80) + "," + random.nextInt(-180, 180))
                .limit(100)
                .collect(Collectors.joining("\n", "lat,lon\n", "")));
    Path region =
        Files.writeString(
            bench.work().resolve("region.geojson"),
            "{\"type\": \"Polygon\", \"coordinates\": [[[-10, 35], [30, 35], [40, 70], [-10, 60], [-10, 35]]]}");
    List<String> passes = List.of(PDGS, "passes", year.toString(), "--format", "csv");
    List<Run> runs =
        bench.compare(
            List.of(
                Bench.concat(passes, "--site", "48,11", "--within", "100km"),
                Bench.concat(passes, "--sites", sites.toString(), "--within", "100km"),
                Bench.concat(passes, "--region", region.toString())));
    print(
        "Passes in a year: one site %s; 100 sites %s; a region %s",
        runs.get(0), runs.get(1), runs.get(2));
  }
}
