package pdgs.level1.join;

import org.jspecify.annotations.Nullable;
import pdgs.base.IndexSort;
import pdgs.mission.Sampling;
import pdgs.time.GpsTime;

/**
 * One packet's samples as they lie in a scratch file, and a place among them in order of time. Only
 * what the packet itself says is stored, so a line of 384 pixels takes seven longs:
 *
 * <pre>
 * time | filed at | key | samples | times | off-axis angles | azimuths | the values of those three
 * </pre>
 *
 * Each of the three has no value, one for all samples, or one for each that is located.
 */
final class SampledPacket {
  static final int HEADER = 7;
  static final int TIMES = 0;
  static final int OFF_AXIS = 1;
  static final int AZIMUTH = 2;

  /** In the key: the instrument is out of step with the computer. */
  static final long ADRIFT = 1L << 62;

  /** In the key: the times are GPS time itself, and not the on-board clock's. */
  static final long TRUE_TIME = 1L << 61;

  private final Sampling sampling;
  private final long[] rows;
  private final int at;
  private final int located;
  private final int[] starts = new int[4];

  /** Null if the samples are in order already. */
  private int @Nullable [] order;

  private int place;

  SampledPacket(Sampling sampling, long[] rows, int at) {
    this.sampling = sampling;
    this.rows = rows;
    this.at = at;
    located = located(sampling, (int) rows[at + 3]);
    starts[0] = at + HEADER;
    for (int part = 0; part < 3; part++) {
      starts[part + 1] = starts[part] + (int) rows[at + 4 + part];
    }
    for (int i = 1; i < located && order == null && sampling.hasOwnTimes(); i++) {
      if (standing(i) < standing(i - 1)) {
        order = IndexSort.order(located, (a, b) -> Long.compare(standing(a), standing(b)));
      }
    }
  }

  /** How many of a packet's samples are located. */
  static int located(Sampling sampling, int samples) {
    return (samples + sampling.every() - 2) / sampling.every() + 1;
  }

  static long key(int apid, int sequenceCount) {
    return (long) apid << 32 | (sequenceCount + 1L);
  }

  /** Where the next packet starts. */
  int end() {
    return starts[3];
  }

  long packetTime() {
    return rows[at];
  }

  int apid() {
    return (int) (rows[at + 2] >> 32) & 0xFFFFFF;
  }

  long sequenceCount() {
    return (rows[at + 2] & 0xFFFFFFFFL) - 1;
  }

  /** One of the two, or 0. */
  long flags() {
    return rows[at + 2] & (ADRIFT | TRUE_TIME);
  }

  boolean isDone() {
    return place == located;
  }

  void advance() {
    place++;
  }

  private int current() {
    return order == null ? place : order[place];
  }

  /** The number in its packet of the sample in hand. */
  int sample() {
    return sample(current());
  }

  private int sample(int i) {
    return (int) Math.min((long) i * sampling.every(), rows[at + 3] - 1);
  }

  private long value(int part, int i) {
    return rows[Math.min(starts[part] + i, starts[part + 1] - 1)];
  }

  /** In radians. */
  double angle(int part, Sampling.Angle given) {
    return given.field() != null
        ? Double.longBitsToDouble(value(part, current()))
        : given.of(sample());
  }

  /** As stamped, or none if it is not believed. */
  long time() {
    return time(current());
  }

  private long time(int i) {
    long base = sampling.timeField() == null ? packetTime() : value(TIMES, i);
    long time = base + sampling.offsetNs() + sample(i) * sampling.stepNs();
    return base == GpsTime.NONE
            || packetTime() == GpsTime.NONE
            || time < packetTime() - Sampling.MAX_DELAY
            || time > packetTime() + Sampling.MAX_DELAY
        ? GpsTime.NONE
        : time;
  }

  /** Where its row stands: a sample with no time, where its packet is filed. */
  long standing() {
    return standing(current());
  }

  long lastStanding() {
    return standing(order == null ? located - 1 : order[located - 1]);
  }

  private long standing(int i) {
    long time = time(i);
    return time == GpsTime.NONE ? rows[at + 1] : time;
  }
}
