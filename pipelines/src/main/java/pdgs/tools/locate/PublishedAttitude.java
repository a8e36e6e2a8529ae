package pdgs.tools.locate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.flight.geometry.EulerAngles;
import pdgs.flight.geometry.Quaternion;
import pdgs.level1.join.Level1Settings;
import pdgs.table.TableReader;
import pdgs.time.GpsTime;

/** The body's attitude at some times, turning steadily between neighbouring rows of level 1. */
final class PublishedAttitude {
  private static final long STEP = Level1Settings.ATTITUDE_STEP;

  private final long[] times;
  private final @Nullable Pointing[] found;
  private int next;
  private long lastTime = GpsTime.NONE;
  private @Nullable Pointing last;

  private PublishedAttitude(long[] times) {
    this.times = times;
    found = new Pointing[times.length];
  }

  /** {@code times} are in order. */
  static @Nullable Pointing[] at(NearbyRows near, long[] times) {
    PublishedAttitude attitude = new PublishedAttitude(times);
    near.read(
        "l1_attitude",
        STEP,
        List.of("qx", "qy", "qz", "qw", "roll", "pitch", "yaw", "attitude_error?"),
        attitude::add);
    return attitude.found;
  }

  private void add(TableReader row) {
    long time = row.getLong(0);
    Pointing here =
        new Pointing(
            new Quaternion(row.getDouble(1), row.getDouble(2), row.getDouble(3), row.getDouble(4)),
            row.isNull(5)
                ? null
                : new EulerAngles(row.getDouble(5), row.getDouble(6), row.getDouble(7)),
            row.isNull(8) ? Double.NaN : row.getDouble(8));
    for (; next < times.length && times[next] <= time; next++) {
      if (times[next] == time) {
        found[next] = here;
      } else if (last != null && lastTime == time - STEP) {
        found[next] = between(last, here, (double) (times[next] - lastTime) / STEP);
      }
    }
    lastTime = time;
    last = here;
  }

  /** The angles turn as one rotation, so that 180 degrees and the poles of pitch are no edge. */
  private static Pointing between(Pointing from, Pointing to, double share) {
    EulerAngles first = from.angles();
    EulerAngles second = to.angles();
    return new Pointing(
        from.body().towards(to.body(), share).canonical(),
        first == null || second == null
            ? null
            : EulerAngles.of(first.toQuaternion().towards(second.toQuaternion(), share)),
        Math.max(from.error(), to.error()));
  }
}
