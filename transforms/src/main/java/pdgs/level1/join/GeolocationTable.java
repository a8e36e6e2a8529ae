package pdgs.level1.join;

import java.util.stream.IntStream;
import pdgs.flight.attitude.FusedAttitudes;
import pdgs.flight.geometry.GroundPoints;
import pdgs.flight.geometry.Quaternions;
import pdgs.flight.geometry.States;
import pdgs.flight.geometry.Vectors;
import pdgs.mission.LocatedInstrument;
import pdgs.mission.PacketKind;
import pdgs.table.NumberColumn;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TextColumn;
import pdgs.table.TimeColumns;

/** Writes one instrument's {@code l1_<instrument>_geolocation}. */
final class GeolocationTable {
  /** A packet's row in the scratch folder: its time, and its layout, APID and count. */
  private static final int LONGS = 2;

  /** Marks that key if the instrument is out of step with the computer. */
  private static final long ADRIFT = Long.MIN_VALUE;

  private final Window window;
  private final LocatedInstrument instrument;
  private final TableWriter table;
  private final TimeColumns time;
  private final NumberColumn[] key;
  private final TextColumn source;
  private final EphemerisColumns position;
  private final OrbitColumns orbit;
  private final AttitudeColumns attitude;
  private final RoundedColumns target;
  private final RoundedColumns range;

  private final long[] times = new long[Rows.MAX];
  private final boolean[] adrift = new boolean[Rows.MAX];
  private final FusedAttitudes fused = new FusedAttitudes(Rows.MAX);
  private final Vectors boresights = new Vectors(Rows.MAX);
  private final Quaternions toFixed = new Quaternions(Rows.MAX);
  private final int[] poses = IntStream.range(0, Rows.MAX).toArray();
  private final GroundPoints ground;

  private GeolocationTable(Window window, LocatedInstrument instrument) {
    this.window = window;
    this.instrument = instrument;
    ground = new GroundPoints(Rows.MAX, instrument.height(), instrument.emits());
    table = new TableWriter(new Table(instrument.table(), Table.fixed("l1_geolocation").schema()));
    time = new TimeColumns(table, window.mission().utc());
    key = table.numbers("apid", "sequence_count");
    source = table.text("tm_table");
    position = new EphemerisColumns(table, window, window.clock());
    orbit = new OrbitColumns(table, window.reports(), window.mission());
    attitude = new AttitudeColumns(table, window);
    target = new RoundedColumns(table, Grid.DEGREES, "target_latitude", "target_longitude");
    range = new RoundedColumns(table, Grid.METRES, "target_range");
  }

  static long[] toRow(long time, int layout, int apid, int count, boolean inStep) {
    return new long[] {
      time, (long) layout << 40 | (long) apid << 20 | (count + 1L) | (inStep ? 0 : ADRIFT)
    };
  }

  /** The rows are in time order, as their batches are. */
  static TableWriter of(Window window, LocatedInstrument instrument, long[] rows) {
    GeolocationTable located = new GeolocationTable(window, instrument);
    for (int at = 0, count; at < rows.length; at += count * LONGS) {
      count = Rows.next(located.table, (rows.length - at) / LONGS);
      located.add(rows, at, count);
    }
    return located.table;
  }

  private void add(long[] rows, int at, int count) {
    for (int i = 0; i < count; i++) {
      times[i] = rows[at + i * LONGS];
      adrift[i] = (rows[at + i * LONGS + 1] & ADRIFT) != 0;
      addKey(rows[at + i * LONGS + 1] & ~ADRIFT);
      window.spells().add(times[i], !adrift[i]);
    }
    time.addAll(times, count);
    position.add(times, adrift, count);
    long[] trueTimes = position.clock.trueTimes;
    States states = position.fixes.states;
    orbit.add(trueTimes, count, states, position.geodetic.latitudes);
    window.trackers().bodyAt(trueTimes, count, fused);
    for (int i = 0; i < count; i++) {
      fused.errors[i] = Double.isNaN(position.clock.errors[i]) ? Double.NaN : fused.errors[i];
    }
    attitude.add(trueTimes, count, fused, states);
    addTargets(states, count);
    table.endRows(count);
  }

  private void addKey(long packet) {
    key[0].add((packet >> 20) & 0xFFFFF);
    key[1].addUnless((packet & 0xFFFFF) - 1, PacketKind.ABSENT);
    source.add(window.mission().catalogue().types().get((int) (packet >> 40)).layout().table());
  }

  /** All is NaN, and so null, without a state, an attitude, or a boresight that meets the Earth. */
  private void addTargets(States states, int count) {
    for (int i = 0; i < count; i++) {
      boresights.set(i, instrument.boresightAt(times[i]));
      toFixed.set(i, attitude.toGcrf.get(i).inverse().times(fused.bodies.get(i)));
    }
    ground.locate(count, boresights, poses, states, toFixed);
    target.add(count, ground.latitudes, ground.longitudes);
    range.add(count, ground.ranges);
  }
}
