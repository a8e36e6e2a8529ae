package pdgs.level1;

import java.util.ArrayList;
import java.util.List;
import pdgs.base.Tally;
import pdgs.mission.Mission;
import pdgs.storage.Scratch;
import pdgs.storage.Slice;
import pdgs.table.NumberColumn;
import pdgs.table.Output;
import pdgs.table.Part;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TextColumn;
import pdgs.table.TimeColumns;

/** Writes one window's parts of the level-1 tables. */
public record WindowJoiner(
    Mission mission, Level1Settings settings, Windows windows, Scratch scratch) {
  /** Joins the slices of one window. */
  public Output join(List<Slice> slices) {
    long window = slices.get(0).key();
    int day = windows.day(window);
    Ephemeris ephemeris =
        new Ephemeris(
            Solution.read(slices),
            mission.orbit() == null ? 0 : mission.orbit().periodNs(),
            settings.maxGapNs());
    Tally tally = new Tally();
    List<Part> parts = new ArrayList<>(orbit(ephemeris, window).finish(scratch, day, window));
    parts.addAll(
        attitudeOrbit(new AttitudeSamples(slices), ephemeris, day, tally)
            .finish(scratch, day, window));
    return new Output(parts, List.of(), tally);
  }

  private TableWriter orbit(Ephemeris ephemeris, long window) {
    TableWriter table = new TableWriter(Table.fixed("l1_orbit"));
    TimeColumns time = new TimeColumns(table, mission.utc());
    NumberColumn unit = table.number("unit");
    StateColumns state = new StateColumns(table);
    for (Solution solution : ephemeris.solutions()) {
      if (windows.of(solution.time()) == window) {
        time.add(solution.time());
        unit.add(solution.unit());
        state.add(solution.state());
        table.endRow();
      }
    }
    return table;
  }

  private TableWriter attitudeOrbit(
      AttitudeSamples samples, Ephemeris ephemeris, int day, Tally tally) {
    TableWriter table = new TableWriter(Table.fixed("l1_attitude_orbit"));
    TimeColumns time = new TimeColumns(table, mission.utc());
    NumberColumn unit = table.number("unit");
    NumberColumn[] quaternion = table.numbers("qx", "qy", "qz", "qw");
    NumberColumn[] rates = table.numbers("rate_x", "rate_y", "rate_z");
    NumberColumn quality = table.number("attitude_quality");
    TextColumn status = table.text("position_status");
    StateColumns state = new StateColumns(table);
    long[] counts = new long[PositionStatus.values().length];
    for (int i = 0; i < samples.size(); i++) {
      Ephemeris.Fix fix = ephemeris.at(samples.time(i));
      time.add(samples.time(i));
      unit.add(samples.unit(i));
      StateColumns.add(quaternion, samples.quaternion(i));
      for (int axis = 0; axis < 3; axis++) {
        rates[axis].addUnlessNaN(samples.rate(i, axis));
      }
      quality.addUnless(samples.quality(i), AttitudeSamples.NO_QUALITY);
      status.add(fix.status().label());
      state.add(fix.state());
      table.endRow();
      counts[fix.status().ordinal()]++;
    }
    for (PositionStatus each : PositionStatus.values()) {
      tally.add(Tally.Measure.POSITIONS, day, each.label(), counts[each.ordinal()]);
    }
    return table;
  }
}
