package pdgs.level1.join;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.decode.BatchDecoder;
import pdgs.decode.LayoutDecoder;
import pdgs.decode.Value;
import pdgs.flight.attitude.AttitudeSamples;
import pdgs.flight.attitude.Trackers;
import pdgs.flight.clock.ClockReports;
import pdgs.flight.geometry.Quaternion;
import pdgs.flight.geometry.State;
import pdgs.flight.orbit.NavigationPacket;
import pdgs.level0.WorkSizes;
import pdgs.mission.AttitudeSource;
import pdgs.mission.LocatedInstrument;
import pdgs.mission.Mission;
import pdgs.mission.OrbitNumberSource;
import pdgs.mission.OrbitSource;
import pdgs.mission.Quantity;
import pdgs.mission.Sampling;
import pdgs.mission.layout.Condition;
import pdgs.storage.SharedFile;
import pdgs.storage.Spill;
import pdgs.storage.SpillWriter;
import pdgs.time.GpsTime;

/**
 * Picks valid attitude samples, solutions, the clock's reports and science packets' times from a
 * batch as it is decoded, and files them by time.
 */
public final class SampleCollector implements BatchDecoder.Observer {
  /** The cause of a quaternion whose norm is not 1. */
  public static final String NORM = "norm";

  /** Samples are stored by these parts of a day, so that windows can share their margins. */
  private static final int SLOTS = 144;

  private final Mission mission;
  private final Level1Settings settings;
  private final Windows windows;
  private final Windows slots;
  private final Tally tally = new Tally();
  private final SpillWriter attitude = new SpillWriter();
  private final SpillWriter orbit = new SpillWriter();
  private final SpillWriter reports = new SpillWriter();
  private final SpillWriter clock = new SpillWriter();
  private final Map<Integer, SpillWriter> science = new HashMap<>();
  private final Map<Integer, FootprintCollector> footprints = new HashMap<>();

  public SampleCollector(Mission mission, Level1Settings settings, WorkSizes sizes) {
    this.mission = mission;
    this.settings = settings;
    windows = Windows.shortest(mission.utc(), sizes);
    slots = new Windows(mission.utc(), SLOTS);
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
    if (mission.reportsClock(decoder.type())) {
      watchers.add(watchClock(decoder));
    }
    for (int i = 0; i < mission.instruments().size(); i++) {
      LocatedInstrument instrument = mission.instruments().get(i);
      if (instrument.layouts().contains(layout)) {
        watchers.add(watchScience(decoder, i));
      }
      Sampling samples = instrument.samples();
      if (samples != null && samples.layouts().contains(layout)) {
        watchers.add(
            footprints
                .computeIfAbsent(
                    i,
                    any -> new FootprintCollector(samples, windows, instrument.footprints(), tally))
                .watch(decoder, inStep(decoder)));
      }
    }
    return watchers;
  }

  private Runnable watchAttitude(LayoutDecoder decoder, AttitudeSource source) {
    Value time = decoder.value(source.time().field());
    Value[] parts = values(decoder, source.quaternion());

    Value[] rates = values(decoder, source.rates());
    SampleChecks ratesValid = uncounted(decoder, source.ratesValid());
    Value quality = source.quality() == null ? null : decoder.value(source.quality());
    SampleChecks valid =
        counted(decoder, Measure.INVALID_ATTITUDES, time)
            .needs("quality", quality, source.minQuality())
            .needs(source.valid());
    double[] toDegrees = factors(decoder, source.rates(), Quantity.RATE);
    SampleChecks inStep = inStep(decoder);
    List<Condition> corrections = source.aberrationCorrected();
    SampleChecks corrected = corrections == null ? null : uncounted(decoder, corrections);
    double[] rate = new double[3];
    long[] row = AttitudeSamples.newRow();
    return () -> {
      Quaternion q =
          new Quaternion(
              parts[0].number(), parts[1].number(), parts[2].number(), parts[3].number());
      if (valid.holds() && valid.check(NORM, Math.abs(q.norm() - 1) <= source.normTolerance())) {
        long standing = source.time().standing(time.raw(), decoder.time());
        boolean hasRates = rates.length > 0 && ratesValid.holds();
        for (int axis = 0; axis < 3; axis++) {
          rate[axis] = hasRates ? rates[axis].number() * toDegrees[axis] : Double.NaN;
        }
        long flags =
            (standing == time.raw() ? 0 : AttitudeSamples.MISTIMED)
                | (!source.time().isOnBoard() || inStep.holds() ? 0 : AttitudeSamples.ADRIFT)
                | (corrected != null && corrected.holds() ? 0 : AttitudeSamples.ABERRATED);
        attitude.add(
            slots.of(standing),
            AttitudeSamples.toRow(
                standing,
                flags,
                decoder.unit(),
                quality == null ? AttitudeSamples.NO_QUALITY : quality.raw(),
                q.canonical(),
                rate,
                row));
      }
    };
  }

  private Runnable watchOrbit(LayoutDecoder decoder, OrbitSource source) {
    Value time = decoder.value(source.time().field());
    Value[] position = values(decoder, source.position());
    Value[] velocity = values(decoder, source.velocity());
    SampleChecks valid = counted(decoder, Measure.INVALID_SOLUTIONS, time).needs(source.valid());
    double[] toMetres = factors(decoder, source.position(), Quantity.POSITION);
    double[] toSpeeds = factors(decoder, source.velocity(), Quantity.VELOCITY);
    SampleChecks inStep = inStep(decoder);
    return () -> {
      State state = new State(vector(position, toMetres), vector(velocity, toSpeeds));
      double size = state.position().getNorm1() + state.velocity().getNorm1();
      if (valid.holds() && valid.check("no_value", Double.isFinite(size))) {
        orbit.add(
            slots.of(source.time().standing(time.raw(), decoder.time())),
            new NavigationPacket(time.raw(), decoder.unit(), state, decoder.time(), inStep.holds())
                .toRow());
      }
    };
  }

  private Runnable watchClock(LayoutDecoder decoder) {
    SampleChecks inStep = uncounted(decoder, mission.synchronisation().computer());
    return () -> {
      if (decoder.time() != GpsTime.NONE) {
        clock.add(slots.of(decoder.time()), ClockReports.toRow(decoder.time(), inStep.holds()));
      }
    };
  }

  /** Whether a packet's sender is in step with the computer. */
  private SampleChecks inStep(LayoutDecoder decoder) {
    return uncounted(decoder, mission.synchronisation().units());
  }

  private SampleChecks counted(LayoutDecoder decoder, Measure dropped, Value time) {
    return new SampleChecks(
            decoder, cause -> tally.add(dropped, windows.day(windowOf(decoder)), cause, 1))
        .needs("no_time", time, GpsTime.NONE + 1);
  }

  private static SampleChecks uncounted(LayoutDecoder decoder, List<Condition> conditions) {
    return new SampleChecks(decoder, cause -> {}).needs(conditions);
  }

  private long windowOf(LayoutDecoder decoder) {
    return decoder.filedAt() == GpsTime.NONE ? windows.first(0) : windows.of(decoder.filedAt());
  }

  private Runnable watchOrbitNumber(LayoutDecoder decoder, OrbitNumberSource source) {
    Value number = decoder.value(source.number());
    Value angle = decoder.value(source.angle());
    double toRadians = factors(decoder, List.of(source.angle()), Quantity.ANGLE)[0];
    SampleChecks valid = uncounted(decoder, source.valid());
    return () -> {
      if (decoder.time() != GpsTime.NONE && valid.holds()) {
        reports.add(
            mission.utc().day(decoder.time()),
            OrbitColumns.Reports.toRow(decoder.time(), number.raw(), angle.number() * toRadians));
      }
    };
  }

  private Runnable watchScience(LayoutDecoder decoder, int instrument) {
    SpillWriter packets = science.computeIfAbsent(instrument, key -> new SpillWriter());
    int layout = mission.catalogue().types().indexOf(decoder.type());

    SampleChecks inStep = inStep(decoder);
    return () ->
        packets.add(
            windowOf(decoder),
            GeolocationTable.toRow(
                decoder.time(), layout, decoder.apid(), decoder.sequenceCount(), inStep.holds()));
  }

  private static Value[] values(LayoutDecoder decoder, List<String> fields) {
    return fields.stream().map(decoder::value).toArray(Value[]::new);
  }

  private static double[] factors(LayoutDecoder decoder, List<String> fields, Quantity quantity) {
    return fields.stream()
        .mapToDouble(
            name -> quantity.factor(decoder.type().layout().field(name).orElseThrow().unit()))
        .toArray();
  }

  private static Vector3D vector(Value[] xyz, double[] factors) {
    return new Vector3D(
        xyz[0].number() * factors[0], xyz[1].number() * factors[1], xyz[2].number() * factors[2]);
  }

  /** The samples that were dropped as invalid, by cause. */
  public Tally tally() {
    return tally;
  }

  /** Gives some rows to each day on which they bear. */
  private void share(
      long from, long until, Samples.Kind kind, int of, Spill rows, List<Samples> all) {
    for (int day = mission.utc().day(from); day <= mission.utc().day(until - 1); day++) {
      all.add(new Samples(day, from, until, kind, of, rows));
    }
  }

  private void share(Map<Long, Spill> bySlot, long margin, Samples.Kind kind, List<Samples> all) {
    bySlot.forEach(
        (slot, rows) ->
            share(slots.start(slot) - margin, slots.start(slot + 1) + margin, kind, 0, rows, all));
  }

  /** What it has gathered. A day's orbit numbers bear on its neighbours too. */
  public List<Samples> finish(SharedFile file, long order) {
    List<Samples> all = new ArrayList<>();
    share(attitude.finish(file, order), Trackers.MARGIN, Samples.Kind.ATTITUDE, all);
    share(orbit.finish(file, order), settings.orbitMargin(mission), Samples.Kind.ORBIT, all);
    share(clock.finish(file, order), settings.margin(mission), Samples.Kind.CLOCK_REPORTS, all);
    science.forEach(
        (instrument, packets) ->
            packets
                .finish(file, order)
                .forEach(
                    (window, rows) ->
                        all.add(
                            new Samples(
                                windows.day(window),
                                windows.start(window),
                                windows.start(window + 1),
                                Samples.Kind.SCIENCE,
                                instrument,
                                rows))));
    footprints.forEach(
        (instrument, packets) -> all.addAll(packets.finish(file, order, instrument)));
    reports
        .finish(file, order)
        .forEach(
            (day, rows) ->
                share(
                    mission.utc().startOf(day - 1),
                    mission.utc().startOf(day + 2),
                    Samples.Kind.ORBIT_NUMBERS,
                    day.intValue(),
                    rows,
                    all));
    return all;
  }
}
