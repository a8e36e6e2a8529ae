package pdgs.level1;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.attitude.AttitudeFusion;
import pdgs.geometry.Geodetic;
import pdgs.geometry.Quaternion;
import pdgs.mission.PacketKind;
import pdgs.mission.Sensor;
import pdgs.orbit.Fix;
import pdgs.table.NumberColumn;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TextColumn;
import pdgs.table.TimeColumns;
import pdgs.time.GpsTime;

/** Writes one instrument's {@code l1_<instrument>_geolocation}. */
final class GeolocationTable {
  /** A packet's row in the scratch folder: its time, and its layout, APID and count. */
  private static final int LONGS = 2;

  private final Window window;
  private final Sensor instrument;
  private final TableWriter table;
  private final TimeColumns time;
  private final NumberColumn[] key;
  private final TextColumn source;
  private final FixColumns position;
  private final OrbitColumns orbit;
  private final AttitudeColumns attitude;
  private final NumberColumn[] target;

  private GeolocationTable(Window window, Sensor instrument) {
    this.window = window;
    this.instrument = instrument;
    table = new TableWriter(new Table(instrument.table(), Table.fixed("l1_geolocation").schema()));
    time = new TimeColumns(table, window.mission().utc());
    key = table.numbers("apid", "sequence_count");
    source = table.text("tm_table");
    position = new FixColumns(table);
    orbit = new OrbitColumns(table, window.reports(), window.mission().orbit());
    attitude = new AttitudeColumns(table);
    target = table.numbers("target_latitude", "target_longitude", "target_range");
  }

  static long[] toRow(long time, int layout, int apid, int count) {
    return new long[] {time, (long) layout << 40 | (long) apid << 20 | (count + 1L)};
  }

  /** The rows are in time order, as their batches are. */
  static TableWriter of(Window window, Sensor instrument, long[] rows) {
    GeolocationTable located = new GeolocationTable(window, instrument);

    for (int at = 0; at < rows.length; at += LONGS) {
      located.add(rows[at], rows[at + 1]);
    }
    return located.table;
  }

  private void add(long t, long packet) {
    time.add(t);
    key[0].add((packet >> 20) & 0xFFFFF);
    key[1].addUnless((packet & 0xFFFFF) - 1, PacketKind.ABSENT);
    source.add(window.mission().catalogue().types().get((int) (packet >> 40)).layout().table());
    Fix fix = window.fix(t);
    AttitudeFusion.Fused fused = t == GpsTime.NONE ? null : window.attitude().at(t);
    orbit.add(t, fix.state(), position.add(fix));
    if (fused == null || fix.state() == null) {
      attitude.add(fused == null ? null : fused.body(), null);
      StateColumns.addNulls(target);
    } else {
      Quaternion toGcrf = window.earth().toGcrf(t);
      attitude.add(fused.body(), window.earth().toGcrf(toGcrf, fix.state()));
      addTarget(fix.state().position(), toGcrf.inverse().times(fused.body()));
    }
    table.endRow();
  }

  private void addTarget(Vector3D position, Quaternion bodyToEarth) {
    Vector3D direction =
        instrument.boresight() == null ? Vector3D.NaN : bodyToEarth.turn(instrument.boresight());
    double range = Geodetic.rangeToSurface(position, direction);
    if (Double.isNaN(range)) {
      StateColumns.addNulls(target);
      return;
    }
    Geodetic point = Geodetic.of(position.add(direction.scalarMultiply(range)));
    target[0].addDouble(point.latitude());
    target[1].addDouble(point.longitude());
    target[2].addDouble(range);
  }
}
