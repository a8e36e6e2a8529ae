package pdgs.level1.join;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.flight.geometry.GroundPoints;
import pdgs.flight.geometry.Vectors;
import pdgs.flight.orbit.EphemerisStates;
import pdgs.mission.LocatedInstrument;
import pdgs.mission.PacketKind;
import pdgs.mission.Sampling;
import pdgs.table.DoubleColumn;
import pdgs.table.NumberColumn;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;
import pdgs.time.GpsTime;

/** Writes one instrument's {@code l1_<instrument>_footprints}. */
final class FootprintTable {
  /** A row group this short has a small box on the map, by which a reader can pass over it. */
  private static final int GROUP_ROWS = 8 * TableWriter.PAGE_ROWS;

  private final Window window;
  private final LocatedInstrument instrument;
  private final Sampling sampling;
  private final Consumer<TableWriter> finish;
  private final Poses poses;
  private final GroundPoints ground;

  /** Each sample's line of sight, where no field moves it. */
  private final @Nullable Vectors fixedLines;

  private final long[] times = new long[Rows.MAX];
  private final long[] packetTimes = new long[Rows.MAX];
  private final long[] apids = new long[Rows.MAX];
  private final long[] counts = new long[Rows.MAX];
  private final long[] samples = new long[Rows.MAX];
  private final int[] poseOf = new int[Rows.MAX];
  private final Vectors lines = new Vectors(Rows.MAX);
  private final GroundPoints.Angles view = new GroundPoints.Angles(Rows.MAX);
  private final GroundPoints.Angles solar = new GroundPoints.Angles(Rows.MAX);
  private final double[] errors = new double[Rows.MAX];
  private final long[] unlocated = new long[Unlocated.values().length];
  private long located;
  private int size;
  private Group group;

  private FootprintTable(
      Window window,
      LocatedInstrument instrument,
      double earthError,
      Consumer<TableWriter> finish) {
    this.window = window;
    this.instrument = instrument;
    this.finish = finish;
    sampling = requireNonNull(instrument.samples());
    poses = new Poses(window, instrument, earthError);
    ground = new GroundPoints(Rows.MAX, instrument.height(), instrument.emits());
    fixedLines = fixedLines(sampling.offAxis(), sampling.azimuth());
    group = new Group();
  }

  /** Gives {@code finish} each row group in turn. */
  static void write(
      Window window,
      LocatedInstrument instrument,
      List<Samples> packets,
      double earthError,
      Tally tally,
      Consumer<TableWriter> finish) {
    FootprintTable rows = new FootprintTable(window, instrument, earthError, finish);
    new SampleQueue(rows.sampling, packets).drain(rows::take);
    rows.flush();
    finish.accept(rows.group.table);
    int day = packets.get(0).day();
    tally.add(Tally.Measure.FOOTPRINTS, day, instrument.name(), rows.located);
    for (Unlocated cause : Unlocated.values()) {
      tally.add(Tally.Measure.UNLOCATED, day, cause.label(), rows.unlocated[cause.ordinal()]);
    }
  }

  private static @Nullable Vectors fixedLines(Sampling.Angle offAxis, Sampling.Angle azimuth) {
    if (offAxis.field() != null || azimuth.field() != null) {
      return null;
    }
    Vectors all = new Vectors(Math.max(offAxis.radians().size(), azimuth.radians().size()));
    for (int i = 0; i < all.x.length; i++) {
      all.set(i, line(offAxis.of(i), azimuth.of(i)));
    }
    return all;
  }

  private static Vector3D line(double offAxis, double azimuth) {
    double across = Math.sin(offAxis);
    return new Vector3D(across * Math.cos(azimuth), across * Math.sin(azimuth), Math.cos(offAxis));
  }

  private void take(SampledPacket packet) {
    int sample = packet.sample();
    times[size] = packet.time();
    packetTimes[size] = packet.packetTime();
    apids[size] = packet.apid();
    counts[size] = packet.sequenceCount();
    samples[size] = sample;
    poseOf[size] = poses.add(times[size], packet);
    if (fixedLines == null) {
      lines.set(
          size,
          line(
              packet.angle(SampledPacket.OFF_AXIS, sampling.offAxis()),
              packet.angle(SampledPacket.AZIMUTH, sampling.azimuth())));
    } else {
      lines.set(size, fixedLines.get(Math.min(sample, fixedLines.x.length - 1)));
    }
    if (++size == Rows.MAX) {
      flush();
    }
  }

  private void flush() {
    poses.compute();
    ground.locate(size, lines, poseOf, poses.fixes.states, poses.toFixed);
    ground.angles(size, poseOf, poses.suns, view, solar);
    for (int i = 0; i < size; i++) {
      int pose = poseOf[i];
      errors[i] =
          EphemerisStates.roundedUp(
              ground.spread(
                  i, poses.positionErrors[pose] + poses.pointingErrors[pose] * ground.ranges[i]));
      if (Double.isNaN(ground.ranges[i])) {
        unlocated[
            Objects.requireNonNullElse(
                    poses.lack(pose), lines.has(i) ? Unlocated.MISSES_EARTH : Unlocated.NO_ANGLE)
                .ordinal()]++;
      } else {
        located++;
      }
    }
    group.add();
    size = 0;
    if (group.rows >= GROUP_ROWS) {
      finish.accept(group.table);
      group = new Group();
    }
  }

  /** The columns of a row group. */
  private final class Group {
    final TableWriter table =
        new TableWriter(new Table(instrument.footprints(), Table.fixed("l1_footprints").schema()));
    int rows;
    private final TimeColumns time = new TimeColumns(table, window.mission().utc());
    private final NumberColumn[] key =
        table.numbers("packet_gps_ns", "apid", "sequence_count", "sample");
    private final RoundedColumns place =
        new RoundedColumns(table, Grid.GROUND_DEGREES, "latitude", "longitude");
    private final RoundedColumns range = new RoundedColumns(table, Grid.GROUND_METRES, "range");
    private final RoundedColumns angles =
        new RoundedColumns(
            table,
            Grid.SKY_DEGREES,
            "view_zenith",
            "view_azimuth",
            "solar_zenith",
            "solar_azimuth");
    private final DoubleColumn error = table.real("location_error");

    void add() {
      time.addAll(times, size);
      key[0].addAllUnless(packetTimes, size, GpsTime.NONE);
      key[1].addAll(apids, 0, size);
      key[2].addAllUnless(counts, size, PacketKind.ABSENT);
      key[3].addAll(samples, 0, size);
      place.add(size, ground.latitudes, ground.longitudes);
      range.add(size, ground.ranges);
      angles.add(size, view.zeniths, view.azimuths, solar.zeniths, solar.azimuths);
      error.addAllUnlessNaN(errors, size);
      table.endRows(size);
      rows += size;
    }
  }
}
