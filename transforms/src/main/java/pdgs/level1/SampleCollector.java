package pdgs.level1;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.decode.BatchDecoder;
import pdgs.decode.LayoutDecoder;
import pdgs.decode.Value;
import pdgs.geometry.Quaternion;
import pdgs.geometry.State;
import pdgs.layout.Condition;
import pdgs.mission.AttitudeSource;
import pdgs.mission.Mission;
import pdgs.mission.OrbitSource;
import pdgs.storage.Scratch;
import pdgs.storage.Slice;
import pdgs.storage.SliceWriter;
import pdgs.time.GpsTime;

/**
 * Picks valid attitude samples and solutions from a batch as it is decoded, and files them by
 * window.
 */
public final class SampleCollector implements BatchDecoder.Observer {
  private static final double NORM_TOLERANCE = 1e-5;

  private final Mission mission;
  private final Level1Settings settings;
  private final Windows windows;
  private final SliceWriter attitude = new SliceWriter(AttitudeSamples.CHANNEL);
  private final SliceWriter orbit = new SliceWriter(Solution.CHANNEL);

  public SampleCollector(Mission mission, Level1Settings settings, Windows windows) {
    this.mission = mission;
    this.settings = settings;
    this.windows = windows;
  }

  @Override
  public List<Runnable> watch(LayoutDecoder decoder) {
    List<Runnable> watchers = new ArrayList<>();
    String layout = decoder.layout().name();
    if (mission.attitude() != null && mission.attitude().layout().equals(layout)) {
      watchers.add(watchAttitude(decoder, mission.attitude()));
    }
    if (mission.orbit() != null && mission.orbit().layout().equals(layout)) {
      watchers.add(watchOrbit(decoder, mission.orbit()));
    }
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
        attitude.add(
            windows.of(time.raw()),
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

  /** Files a row in every window that it lies in or near. */
  private void addWithMargin(SliceWriter channel, long time, long margin, long[] row) {
    for (long window = windows.of(time - margin), last = windows.of(time + margin);
        window <= last;
        window++) {
      channel.add(window, row);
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

  @Override
  public List<Slice> finish(Scratch scratch, long order) {
    return Stream.of(attitude, orbit)
        .flatMap(channel -> channel.finish(scratch, order).stream())
        .toList();
  }
}
