package pdgs.level1;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Tally;
import pdgs.geometry.EarthRotation;
import pdgs.mission.Instrument;
import pdgs.mission.Mission;
import pdgs.storage.Scratch;
import pdgs.storage.Slice;
import pdgs.table.Output;
import pdgs.table.Part;
import pdgs.table.TableWriter;

/** Writes one window's parts of the level-1 tables. */
public record WindowJoiner(
    Mission mission, Level1Settings settings, Windows windows, Scratch scratch) {
  /**
   * A window's slices, with its margins, and the reports of the orbit's number from its day, or
   * else those beside it.
   */
  public record Task(long window, List<Slice> slices) implements Serializable {}

  public List<Task> plan(List<Slice> slices) {
    Map<Boolean, Map<Long, List<Slice>>> keyed =
        slices.stream()
            .collect(
                Collectors.partitioningBy(
                    slice -> slice.channel().equals(OrbitColumns.CHANNEL),
                    Collectors.groupingBy(Slice::key)));
    Map<Long, List<Slice>> reports = requireNonNull(keyed.get(true));
    return requireNonNull(keyed.get(false)).entrySet().stream()
        .map(
            window -> {
              long day = windows.day(window.getKey());
              Stream<Slice> near =
                  (reports.containsKey(day) ? Stream.of(day) : Stream.of(day - 1, day + 1))
                      .flatMap(each -> reports.getOrDefault(each, List.of()).stream());
              return new Task(
                  window.getKey(), Stream.concat(window.getValue().stream(), near).toList());
            })
        .toList();
  }

  public Output join(Task task) {
    int day = windows.day(task.window);
    AttitudeSamples samples = new AttitudeSamples(task.slices);
    Window window =
        new Window(
            mission,
            windows.start(task.window),
            windows.start(task.window + 1),
            samples,
            new AttitudeFusion(samples, mission.starTrackers()),
            new Ephemeris(Solution.read(task.slices), mission.orbit(), settings.maxGapNs()),
            new OrbitColumns.Reports(task.slices, day),
            new EarthRotation(mission.utc(), settings.earthOrientation()));
    Tally tally = new Tally();
    List<Part> parts = new ArrayList<>();
    Consumer<TableWriter> finish = table -> parts.addAll(table.finish(scratch, day, task.window));
    finish.accept(OrbitTable.of(window, day, tally));
    finish.accept(AttitudeTables.ofTrackers(window, day, tally));
    finish.accept(AttitudeTables.ofBody(window));
    for (Instrument instrument : mission.instruments()) {
      if (task.slices.stream().anyMatch(slice -> slice.channel().equals(instrument.table()))) {
        finish.accept(GeolocationTable.of(window, instrument, task.slices));
      }
    }
    return new Output(parts, List.of(), tally);
  }
}
