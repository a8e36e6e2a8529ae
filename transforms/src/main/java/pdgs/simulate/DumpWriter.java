package pdgs.simulate;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import pdgs.storage.FileOutput;
import pdgs.storage.Location;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/**
 * Records packets as a series of stores, one a ground-station pass. With faults they overlap, and
 * are damaged.
 */
final class DumpWriter implements AutoCloseable {
  private static final long PASS_NS = 5400 * GpsTime.SECOND;
  private static final long OVERLAP_NS = 10 * GpsTime.SECOND;
  private static final int UNITS_PER_FAULT = 400;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private record Pass(FileOutput file, ContainerWriter wrapper) {}

  private final Location folder;
  private final String prefix;
  private final Scenario scenario;
  private final Utc utc;
  private final SplittableRandom random;
  private final long passNs;
  private final NavigableMap<Long, Pass> open = new TreeMap<>();
  private long packets;
  private long bytes;
  private int stores;

  DumpWriter(Location folder, String prefix, Scenario scenario, Utc utc, SplittableRandom random) {
    this.folder = folder;
    this.prefix = prefix;
    this.scenario = scenario;
    this.utc = utc;
    this.random = random;
    passNs =
        scenario.faults()
            ? Math.max(2 * OVERLAP_NS, Math.min(PASS_NS, scenario.durationNs() / 3 + 1))
            : PASS_NS;
  }

  void record(long time, byte[] packet) {
    packets++;
    long elapsed = time - scenario.start();
    long oldest = (scenario.faults() ? Math.max(0, elapsed - OVERLAP_NS) : elapsed) / passNs;
    while (!open.isEmpty() && open.firstKey() < oldest) {
      closeOldest();
    }
    for (long pass = oldest; pass <= elapsed / passNs; pass++) {
      Pass into = open.computeIfAbsent(pass, this::create);
      store(into.wrapper.wrap(time, packet), into.file);
    }
  }

  private void store(List<byte[]> units, FileOutput file) {
    for (byte[] unit : units) {
      byte[] stored =
          scenario.faults() && random.nextInt(UNITS_PER_FAULT) == 0 ? damaged(unit) : unit;
      file.write(stored, 0, stored.length);
    }
  }

  private Pass create(long pass) {
    stores++;
    long start = scenario.start() + pass * passNs;
    Location file =
        folder.child(
            prefix
                + "_"
                + STAMP.format(utc.instant(start))
                + "."
                + scenario.downlink().extension());
    return new Pass(file.create(), scenario.downlink().open(utc, start + passNs + OVERLAP_NS));
  }

  private byte[] damaged(byte[] unit) {
    byte[] copy = unit.clone();
    switch (random.nextInt(5)) {
      case 0 -> copy[random.nextInt(copy.length)] ^= (byte) (1 << random.nextInt(8));
      case 1 -> copy[random.nextInt(Math.min(6, copy.length))] ^= (byte) random.nextInt(1, 256);
      case 2 -> copy = Arrays.copyOf(copy, random.nextInt(1, copy.length));
      case 3 -> copy = Arrays.copyOf(copy, copy.length + random.nextInt(1, 300));
      default -> {
        copy = new byte[unit.length + random.nextInt(1, 600)];
        random.nextBytes(copy);
        System.arraycopy(unit, 0, copy, 0, unit.length);
      }
    }
    return copy;
  }

  private void closeOldest() {
    Pass pass = open.pollFirstEntry().getValue();
    try (FileOutput out = pass.file) {
      store(pass.wrapper.finish(), out);
      bytes += out.position();
    }
  }

  Totals totals() {
    return new Totals(stores, packets, bytes);
  }

  @Override
  public void close() {
    while (!open.isEmpty()) {
      closeOldest();
    }
  }
}
