package pdgs.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * Seeded EarthCARE packets with one kind of fault in their counts or stamps, beside real losses
 * whose number it knows. Most of its streams run through a midnight.
 */
public final class Traffic {
  /** What is odd about the packets. None of these loses one. */
  public enum Fault {
    NONE,
    OUTAGE_OF_TURNS,
    RESTART,
    CLOCK_SET_BACK,
    CLOCK_SET_FORWARD,
    CLOCK_UNSYNCHRONISED,
    CLOCK_WRONG_FOR_A_WHILE,
    WILD_STAMPS,
    WILD_COUNTS,
    WILD_EDGE,
    JITTER,
    TWO_RUNS,
    PER_DESTINATION,
    SHARED,
    IN_STEP,
    STUCK,
    CONSTANT_STEP,
    SEGMENTS
  }

  /** 2025-03-01T00:00:00Z in GPS seconds. */
  private static final double MIDNIGHT = 1_424_822_418;

  private static final int TURN = 16_384;
  private static final int APID = 900;
  private static final double[] PERIODS = {0.02, 0.1, 0.25, 1, 4, 30};

  private static final class Packet {
    int apid = APID;
    int destination;
    int flags = 3;
    int count;
    double sent;
    double stamp;
    boolean timed;

    /** Losing it would leave the loss or the fault undecidable. */
    boolean spared;
  }

  private final Random random;
  private final List<Packet> packets = new ArrayList<>();
  private final double period;
  private final boolean timed;
  private final int length;

  /** Where a fault that happens once does. */
  private final int at;

  private long lost;

  public Traffic(Fault fault, long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L + fault.ordinal());
    period = PERIODS[random.nextInt(PERIODS.length)];
    length = 150 + random.nextInt(400);
    at = 30 + random.nextInt(length - 60);
    timed = needsClock(fault) || random.nextInt(3) > 0;
    int first = random.nextInt(4) == 0 ? TURN - random.nextInt(length) : random.nextInt(TURN);
    double start = MIDNIGHT - period * (random.nextBoolean() ? at : random.nextInt(2 * length));
    for (int i = 0; i < length; i++) {
      packets.add(packet(first + i, start + (i + 0.3) * period + 1e-5 * random.nextDouble()));
    }
    spare(0, 20);
    spare(length - 1, 20);
    apply(fault);
    lose();
    packets.sort(Comparator.comparingDouble(packet -> packet.sent));
  }

  /** The packets that were really lost. */
  public long lost() {
    return lost;
  }

  public boolean isTimed() {
    return timed;
  }

  /** The packets, in the order in which they were sent. */
  public List<byte[]> packets() {
    List<byte[]> all = new ArrayList<>();
    for (Packet packet : packets) {
      byte[] body = {(byte) (all.size() >> 8), (byte) all.size()};
      byte[] bytes =
          packet.timed
              ? Wire.pus(packet.apid, packet.count, packet.stamp, 250, 1, body)
              : Wire.pusSinceBoot(packet.apid, packet.count, 1, 250, 1, body);
      bytes[2] = (byte) (packet.flags << 6 | (bytes[2] & 0x3F));
      bytes[9] = (byte) packet.destination;
      all.add(Wire.withCrc(bytes));
    }
    return all;
  }

  private static boolean needsClock(Fault fault) {
    return switch (fault) {
      case NONE, RESTART, WILD_COUNTS, PER_DESTINATION, SHARED, IN_STEP, STUCK, CONSTANT_STEP ->
          false;
      default -> true;
    };
  }

  private Packet packet(int count, double time) {
    Packet packet = new Packet();
    packet.count = count;
    packet.sent = time;
    packet.stamp = time;
    packet.timed = timed;
    return packet;
  }

  private void apply(Fault fault) {
    List<Packet> before = packets.subList(0, at);
    List<Packet> after = packets.subList(at, length);
    spare(at, 12);
    switch (fault) {
      case NONE -> {}
      case OUTAGE_OF_TURNS -> outage(after);
      case RESTART -> restart();
      case CLOCK_SET_BACK -> shift(after, -9 - period * (4 + random.nextDouble(2.0 * at)));
      case CLOCK_SET_FORWARD -> shift(after, 9 + period * (5 + random.nextDouble(10_000)));
      case CLOCK_UNSYNCHRONISED -> shift(before, 5 - packets.get(0).stamp);
      case CLOCK_WRONG_FOR_A_WHILE -> wrongForAWhile();
      case WILD_STAMPS -> anyFew().forEach(this::flipStamp);
      case WILD_COUNTS -> anyFew().forEach(packet -> packet.count ^= 1 << random.nextInt(14));
      case WILD_EDGE -> wildEdge();
      case JITTER ->
          packets.forEach(each -> each.stamp += Math.min(period, 2) * random.nextDouble(1.5));
      case TWO_RUNS -> secondRun();
      case PER_DESTINATION -> destinations();
      case SHARED -> share();
      case IN_STEP -> inStep();
      case STUCK -> stick();
      case CONSTANT_STEP -> {
        int step = List.of(2, 3, 8, 10, 25).get(random.nextInt(5));
        packets.forEach(packet -> packet.count *= step);
      }
      case SEGMENTS -> segments();
    }
  }

  private void spare(int index, int reach) {
    packets
        .subList(Math.max(0, index - reach), Math.min(packets.size(), index + reach + 1))
        .forEach(packet -> packet.spared = true);
  }

  private void lose() {
    for (int losses = random.nextInt(6); losses > 0; losses--) {
      int from = random.nextInt(packets.size());
      for (int left = 1 + random.nextInt(7); left > 0 && !packets.get(from).spared; left--) {
        packets.remove(from);
        lost++;
      }
    }
  }

  private static void shift(List<Packet> some, double seconds) {
    some.forEach(packet -> packet.stamp += seconds);
  }

  private void outage(List<Packet> after) {
    int missing =
        TURN * (1 + random.nextInt(3)) + (random.nextBoolean() ? 0 : random.nextInt(TURN));
    lost += missing;
    shift(after, missing * period);
    after.forEach(packet -> packet.count += missing);
  }

  /** The epoch's day is within sight of the stream's first day only. */
  private void wrongForAWhile() {
    boolean firstDay = packets.get(at + 9).stamp < MIDNIGHT || packets.get(0).stamp > MIDNIGHT;
    double near = Math.min(period, 4) * (random.nextBoolean() ? -40.5 : 60.5);
    shift(
        packets.subList(at - 8, at + random.nextInt(8)),
        firstDay && random.nextBoolean() ? 500 - packets.get(at).stamp : near);
  }

  private void restart() {
    int first = 1000 + random.nextInt(9000);
    for (int i = 0; i < length; i++) {
      packets.get(i).count = i < at ? first + i : i - at;
    }
  }

  /** One to three packets, with sound ones between them. */
  private List<Packet> anyFew() {
    List<Integer> places = new ArrayList<>(List.of(at, at - 9, at + 11));
    Collections.shuffle(places, random);
    return places.stream().limit(1 + random.nextInt(3)).map(packets::get).toList();
  }

  /** Not onto another day that has packets: there its count is out of its own day's sight. */
  private void flipStamp(Packet packet) {
    long seconds = (long) packet.stamp;
    double shift = (double) ((seconds ^ (1L << random.nextInt(31))) - seconds);
    double day = Math.floor((packet.stamp + shift - MIDNIGHT) / 86_400);
    boolean ownDay = day == Math.floor((packet.stamp - MIDNIGHT) / 86_400);
    if (ownDay || Math.abs(shift) < 300 || day < -1 || day > 0) {
      packet.stamp += shift;
    } else {
      flipStamp(packet);
    }
  }

  private void wildEdge() {
    Packet edge = packets.get(random.nextBoolean() ? 0 : length - 1);
    if (random.nextBoolean()) {
      flipStamp(edge);
    } else {
      edge.count ^= 1 << random.nextInt(14);
    }
  }

  private void secondRun() {
    int offset =
        List.of(0, 10 + random.nextInt(90), 1000 + random.nextInt(14_000)).get(random.nextInt(3));
    for (Packet first : List.copyOf(packets)) {
      Packet again = packet(first.count + offset, first.stamp);
      again.sent += 1e6;
      // With the same counts and times, each run has what the other lost.
      again.spared = first.spared || offset == 0;
      first.spared = again.spared;
      packets.add(again);
    }
  }

  /** Gives each packet one of some numbers: the first has about half, and all come at both ends. */
  private int deal(int index, int numbers) {
    boolean edge = index < 10 || index >= length - 10;
    return edge || index % 16 < numbers
        ? index % 16 % numbers
        : random.nextBoolean() ? 0 : random.nextInt(numbers);
  }

  private void destinations() {
    int[] counts = random.ints(2 + random.nextInt(3), 0, random.nextBoolean() ? 3 : TURN).toArray();
    for (int i = 0; i < length; i++) {
      Packet packet = packets.get(i);
      packet.destination = deal(i, counts.length);
      packet.count = counts[packet.destination]++;
    }
  }

  private void share() {
    int apids = 2 + random.nextInt(4);
    boolean coarse = period < 1 && random.nextBoolean();
    for (int i = 0; i < length; i++) {
      Packet packet = packets.get(i);
      packet.apid += deal(i, apids);
      packet.stamp = coarse ? Math.floor(packet.stamp) : packet.stamp;
    }
  }

  /** APIDs with counters of their own that hold nearly the same counts. */
  private void inStep() {
    for (int other = 1 + random.nextInt(3); other > 0; other--) {
      int offset = random.nextInt(3) - 1;
      for (Packet first : List.copyOf(packets.subList(0, length))) {
        Packet twin = packet(first.count + offset, first.sent + other * period / 10);
        twin.apid += other;
        twin.spared = first.spared;
        packets.add(twin);
      }
    }
  }

  private void stick() {
    int end = random.nextBoolean() ? length : at + 10 + random.nextInt(length - at - 10);
    spare(end, 12);
    for (Packet packet : packets.subList(at, end)) {
      packet.count = packets.get(at).count;
      packet.spared = true;
    }
  }

  /** Groups of which only the first packet has a stamp, well before those of another APID. */
  private void segments() {
    int size = 3 + random.nextInt(20);
    double early = random.nextDouble(Math.min(240, 12 * period * size));
    for (int i = 0; i < length; i++) {
      Packet packet = packets.get(i);
      packet.flags = i % size == 0 ? 1 : i % size == size - 1 ? 2 : 0;
      packet.timed = packet.flags == 1;
      packet.stamp -= early;
      if (i % 5 == 0) {
        Packet other = packet(i / 5, packet.sent + period / 2);
        other.apid++;
        other.spared = true;
        packets.add(other);
      }
    }
  }
}
