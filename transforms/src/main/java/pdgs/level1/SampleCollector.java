package pdgs.level1;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.attitude.AttitudeSamples;
import pdgs.attitude.Track;
import pdgs.decode.BatchDecoder;
import pdgs.decode.LayoutDecoder;
import pdgs.decode.Value;
import pdgs.geometry.Quaternion;
import pdgs.geometry.State;
import pdgs.layout.Condition;
import pdgs.mission.AttitudeSource;
import pdgs.mission.Mission;
import pdgs.mission.OrbitNumberSource;
import pdgs.mission.OrbitSource;
import pdgs.mission.Sensor;
import pdgs.orbit.Solution;
import pdgs.storage.Scratch;
import pdgs.storage.Spill;
import pdgs.storage.SpillWriter;
import pdgs.time.GpsTime;

/**
 * Picks valid attitude samples, solutions and science packets' times from a batch as it is decoded,
 * and files them by window.
 */
public final class SampleCollector implements BatchDecoder.Observer {
  private static final double NORM_TOLERANCE = 1e-5;

  private final Mission mission;
  private final Level1Settings settings;
  private final Windows windows;
  private final SpillWriter attitude = new SpillWriter("attitude");
  private final SpillWriter orbit = new SpillWriter("orbit");
  private final SpillWriter reports = new SpillWriter("orbit-numbers");
  private final Map<Integer, SpillWriter> science = new HashMap<>();

  public SampleCollector(Mission mission, Level1Settings settings, Windows windows) {
    this.mission = mission;
    this.settings = settings;
    this.windows = windows;
  }

  @Override
  public List<Runnable> watch(LayoutDecoder decoder) {
    List<Runnable> watchers = new ArrayList<>();
    String layout = decoder.type().layout().name();
    if (mission.attitude() != null && decoder.type().isVersionOf(mission.attitude().layout())) {
      watchers.add(watchAttitude(decoder, mission.attitude()));
    }
    if (mission.orbit() != null && decoder.type().isVersionOf(mission.orbit().layout())) {
      watchers.add(watchOrbit(decoder, mission.orbit()));
    }
    if (mission.orbitNumber() != null
        && decoder.type().isVersionOf(mission.orbitNumber().layout())) {
      watchers.add(watchOrbitNumber(decoder, mission.orbitNumber()));
    }
    mission.instruments().stream()
        .filter(instrument -> instrument.layouts().contains(layout))
        .forEach(instrument -> watchers.add(watchScience(decoder, instrument)));
    return watchers;
  }

  private Runnable watchAttitude(LayoutDecoder decoder, AttitudeSource source) {
    Value time = decoder.value(source.time());

    Value[] parts = values(decoder, source.quaternion());
    Value[] rates = values(decoder, source.rates());
    BooleanSupplier ratesValid = test(decoder, source.ratesValid());
    Value quality = source.quality() == null ? null : decoder.value(source.quality());
    return () -> {
      Quaternion q =
          new Quaternion(
              parts[0].number(), parts[1].number(), parts[2].number(), parts[3].number());
      if (time.raw() != GpsTime.NONE
          && Math.abs(q.norm() - 1) <= NORM_TOLERANCE
          && (quality == null || quality.raw() >= source.minQuality())) {
        Vector3D rate =
            rates.length > 0 && ratesValid.getAsBoolean() ? vector(rates) : Vector3D.NaN;
        addWithMargin(
            attitude,
            time.raw(),
            mission.starTrackers().isEmpty() ? 0 : Track.MARGIN,
            AttitudeSamples.toRow(
                time.raw(),
                decoder.unit(),
                quality == null ? AttitudeSamples.NO_QUALITY : quality.raw(),
                q.canonical(),
                rate.getX(),
                rate.getY(),
                rate.getZ()));
      }
    };
  }

  private Runnable watchOrbit(LayoutDecoder decoder, OrbitSource source) {
    Value time = decoder.value(source.time());

    Value[] position = values(decoder, source.position());
    Value[] velocity = values(decoder, source.velocity());
    BooleanSupplier valid = test(decoder, source.valid());
    return () -> {
      State state = new State(vector(position), vector(velocity));
      if (time.raw() != GpsTime.NONE
          && valid.getAsBoolean()
          && Double.isFinite(state.position().getNorm1() + state.velocity().getNorm1())) {
        addWithMargin(
            orbit,
            time.raw(),
            settings.orbitMargin(source),
            new Solution(time.raw(), decoder.unit(), state).toRow());
      }
    };
  }

  private Runnable watchOrbitNumber(LayoutDecoder decoder, OrbitNumberSource source) {
    Value number = decoder.value(source.number());
    Value angle = decoder.value(source.angle());
    BooleanSupplier valid = test(decoder, source.valid());

    return () -> {
      if (decoder.time() != GpsTime.NONE && valid.getAsBoolean()) {
        reports.add(
            mission.utc().day(decoder.time()),
            OrbitColumns.Reports.toRow(decoder.time(), number.raw(), angle.number()));
      }
    };
  }

  private Runnable watchScience(LayoutDecoder decoder, Sensor instrument) {
    SpillWriter packets =
        science.computeIfAbsent(
            mission.instruments().indexOf(instrument), key -> new SpillWriter("science"));
    int layout = mission.catalogue().types().indexOf(decoder.type());
    long undated = mission.utc().startOf(0);
    return () ->
        packets.add(
            windows.of(decoder.filedAt() == GpsTime.NONE ? undated : decoder.filedAt()),
            GeolocationTable.toRow(
                decoder.time(), layout, decoder.apid(), decoder.sequenceCount()));
  }

  /** Files a row in every window that it lies in or near. */
  private void addWithMargin(SpillWriter spills, long time, long margin, long[] row) {
    for (long window = windows.of(time - margin), last = windows.of(time + margin);
        window <= last;
        window++) {
      spills.add(window, row);
    }
  }

  private static Value[] values(LayoutDecoder decoder, List<String> fields) {
    return fields.stream().map(decoder::value).toArray(Value[]::new);
  }

  private static Vector3D vector(Value[] xyz) {
    return new Vector3D(xyz[0].number(), xyz[1].number(), xyz[2].number());
  }

  private static BooleanSupplier test(LayoutDecoder decoder, List<Condition> conditions) {
    Value[] values = values(decoder, conditions.stream().map(Condition::field).toList());
    return () -> {
      for (int i = 0; i < values.length; i++) {
        if (!conditions.get(i).holds(values[i].raw())) {
          return false;
        }
      }
      return true;
    };
  }

  /** What it has gathered. A day's orbit numbers go to all its windows, and to its neighbours'. */
  public List<Samples> finish(Scratch scratch, long order) {
    List<Samples> all = new ArrayList<>();
    all.addAll(
        attitude.finish(
            scratch, order, (window, rows) -> new Samples(window, Samples.Kind.ATTITUDE, 0, rows)));
    all.addAll(
        orbit.finish(
            scratch, order, (window, rows) -> new Samples(window, Samples.Kind.ORBIT, 0, rows)));
    science.forEach(
        (sensor, packets) ->
            all.addAll(
                packets.finish(
                    scratch,
                    order,
                    (window, rows) -> new Samples(window, Samples.Kind.SCIENCE, sensor, rows))));
    for (Map.Entry<Long, Spill> day : reports.finish(scratch, order, Map::entry)) {
      for (long window = windows.first(day.getKey() - 1);
          window < windows.first(day.getKey() + 2);
          window++) {
        all.add(
            new Samples(
                window, Samples.Kind.ORBIT_NUMBERS, day.getKey().intValue(), day.getValue()));
      }
    }
    return all;
  }
}
