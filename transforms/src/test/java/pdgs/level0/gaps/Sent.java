package pdgs.level0.gaps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pdgs.level0.WorkSizes;
import pdgs.testing.Wire;

/** A store, written a stretch of packets at a time. All lie well within one day. */
final class Sent {
  /** 2025-03-01T12:00:00Z in GPS seconds, from which times here count. */
  static final double NOON = 1_424_865_618;

  /** Buffers of the usual size would take most of an example's time. */
  private static final WorkSizes SMALL = new WorkSizes(1 << 16, 1 << 16, 1 << 16, 8);

  private final List<byte[]> packets = new ArrayList<>();
  private int apid = 9;
  private int destination;
  private int step = 1;
  private double period = 1;

  /** These four hold for the packets that follow. */
  Sent apid(int value) {
    apid = value;
    return this;
  }

  Sent destination(int value) {
    destination = value;
    return this;
  }

  Sent step(int value) {
    step = value;
    return this;
  }

  Sent period(double seconds) {
    period = seconds;
    return this;
  }

  /** Packets with the counts from one to another, both included, from some second on. */
  Sent counts(int first, int last, double start) {
    for (int i = 0; first + i * step <= last; i++) {
      one(first + i * step, start + i * period);
    }
    return this;
  }

  Sent one(int count, double second) {
    return add(Wire.pus(apid, count, NOON + second, 250, 1, body()));
  }

  Sent untimed(int first, int last) {
    for (int count = first; count <= last; count += step) {
      add(Wire.pusSinceBoot(apid, count, 1, 250, 1, body()));
    }
    return this;
  }

  /** No two packets are copies. */
  private byte[] body() {
    return new byte[] {(byte) (packets.size() >> 8), (byte) packets.size()};
  }

  private Sent add(byte[] packet) {
    packet[9] = (byte) destination;
    packets.add(Wire.withCrc(packet));
    return this;
  }

  GapRun run(Path folder) {
    return run(folder, packets);
  }

  static GapRun run(Path folder, List<byte[]> store) {
    return GapRun.of(folder, List.of(store), SMALL);
  }
}
