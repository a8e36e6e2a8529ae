package pdgs.ingest.store;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.testing.Downlinks.aos;
import static pdgs.testing.Downlinks.noise;
import static pdgs.testing.Downlinks.tm;
import static pdgs.testing.Downlinks.zones;
import static pdgs.testing.Wire.concat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import pdgs.base.Tally.Measure;
import pdgs.level0.Level0Run;
import pdgs.level0.WorkSizes;
import pdgs.testing.Downlinks;
import pdgs.testing.Downlinks.Zone;
import pdgs.testing.Wire;

/** Frames as they really come, around packets that have no checksum to save them. */
@PropertyDefaults(tries = 20, shrinking = ShrinkingMode.OFF)
@net.jqwik.api.Tag("slow")
class FramePropertyTest {
  private static final byte[] NONE = new byte[0];
  private static final byte[] CONTROL_FIELD = Wire.hex("01040007");

  /** Packets of three APIDs. A third of the stores has packets of one size. */
  private static List<byte[]> packets(Random random, int apid, int count, int largest) {
    boolean fixed = random.nextInt(3) == 0;
    int size = 8 + random.nextInt(largest - 8);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                Wire.ccsds(
                    0x0800 | (apid + i % 3),
                    i / 3,
                    noise(random, fixed ? size : 8 + random.nextInt(largest - 8))))
        .toList();
  }

  private static List<String> hex(List<byte[]> packets) {
    return packets.stream().map(HexFormat.of()::formatHex).toList();
  }

  private static byte[] join(List<byte[]> units) {
    return concat(units.toArray(byte[][]::new));
  }

  private static List<byte[]> frames(List<Zone> zones, boolean aos, boolean stuck) {
    return IntStream.range(0, zones.size())
        .mapToObj(
            i ->
                aos
                    ? aos(33, 1, stuck ? 0 : i, NONE, zones.get(i), NONE)
                    : tm(548, 1, i, stuck ? 0 : i, zones.get(i)))
        .toList();
  }

  /** Reads a store whole and in splits, which must agree and account for every byte. */
  private static Level0Run read(byte[] store, Random random) {
    Map<String, byte[]> files = Map.of("a", store);
    Level0Run whole = Level0Run.of("generic", files, new WorkSizes(1 << 24, 1 << 20, 1 << 20, 1));
    int split = store.length / 12 + random.nextInt(store.length / 3);
    Level0Run parts = Level0Run.of("generic", files, new WorkSizes(split, 1 << 20, 1 << 20, 1));
    assertThat(parts.packets()).isEqualTo(whole.packets());
    assertThat(parts.rejected()).isEqualTo(whole.rejected());
    assertThat(parts.tally().total(Measure.LOST_FRAMES))
        .isEqualTo(whole.tally().total(Measure.LOST_FRAMES));
    assertThat(List.of(whole.unaccounted(), parts.unaccounted())).containsOnly(0L);
    return whole;
  }

  @Property(seed = "1", tries = 40)
  void everyCodeIsFoundThroughSlipsAndFlips(@ForAll long seed) {
    Random random = new Random(seed);
    int errors = 8 * random.nextInt(3);
    boolean dual = random.nextBoolean();
    int interleave = List.of(1, 2, 3, 4, 5, 8).get(random.nextInt(6));
    int degree = List.of(0, 8, 17).get(random.nextInt(3));
    int length = interleave * (255 - 2 * errors - (random.nextBoolean() ? 0 : random.nextInt(150)));
    boolean aos = random.nextBoolean();
    List<byte[]> packets = packets(random, 100, 30 + length / 8, 200);
    StringBuilder bits = new StringBuilder("1".repeat(random.nextInt(8)));
    int flip = random.nextBoolean() ? 0xFF : 0;
    for (byte[] frame : frames(zones(packets, length - (aos ? 8 : 6)), aos, false)) {
      byte[] cadu = Downlinks.cadu(frame, errors, dual, interleave, degree);
      for (int i = random.nextInt(errors + 1); i > 1; i--) {
        cadu[4 + random.nextInt(cadu.length - 4)] ^= (byte) random.nextInt();
      }
      for (byte each : cadu) {
        bits.append(Integer.toBinaryString(0x100 | ((each ^ flip) & 0xFF)), 1, 9);
      }
      int fault = random.nextInt(16);
      flip ^= fault == 0 ? 0xFF : 0;
      bits.append("0".repeat(fault == 1 ? random.nextInt(20) : 0));
      bits.setLength(bits.length() - (fault == 2 && errors > 0 ? random.nextInt(8) : 0));
    }
    bits.append("0".repeat(16));
    byte[] store = new byte[bits.length() / 8];
    for (int i = 0; i < store.length; i++) {
      store[i] = (byte) Integer.parseInt(bits, 8 * i, 8 * i + 8, 2);
    }

    assertThat(read(store, random).packets()).isEqualTo(hex(packets));
  }

  @Property(seed = "2")
  void undeclaredLayoutsAreLearnt(@ForAll long seed) {
    Random random = new Random(seed);
    int insertZone = random.nextBoolean() ? 2 * random.nextInt(2) : random.nextInt(64);
    int groundHeader = random.nextBoolean() ? 0 : 5 + random.nextInt(30);
    boolean crc = random.nextBoolean();
    int room = 150 + random.nextInt(900);
    List<byte[]> sent = new ArrayList<>();
    List<byte[]> store = new ArrayList<>();
    for (int channel = 0; channel < 2; channel++) {
      byte[] trailer = random.nextBoolean() ? CONTROL_FIELD : NONE;
      List<byte[]> packets = packets(random, 100 + 10 * channel, 90, 400);
      sent.addAll(packets);
      int count = random.nextInt(1 << 20);
      for (Zone zone : zones(packets, room - trailer.length)) {
        byte[] frame = aos(33, channel, count++, noise(random, insertZone), zone, trailer);
        store.add(noise(random, groundHeader));
        store.add(crc ? Wire.withCrc(concat(frame, new byte[2])) : frame);
      }
    }

    assertThat(read(join(store), random).packets()).isEqualTo(hex(sent));
  }

  @Property(seed = "3", tries = 8)
  void channelsThatComeLateGiveTheirPacketsAndNoOthers(@ForAll long seed, @ForAll boolean aos) {
    Random random = new Random(seed);
    int room = 300 + random.nextInt(700);
    List<byte[]> early = packets(random, 100, 400, 400);
    List<byte[]> late = packets(random, 200, 60, 400);
    List<byte[]> store = new ArrayList<>(frames(zones(early, room), aos, false));
    // Idle frames carry the late channels beyond the sample.
    for (int i = 0; i < (256 << 10) / room; i++) {
      Zone idle = new Zone(new byte[room], 0x7FE);
      store.add(aos ? aos(33, 63, i, NONE, idle, NONE) : tm(548, 7, i, i, idle));
    }
    List<Zone> zones = zones(late, room);
    int spacecraft = (aos ? 33 : 548) + random.nextInt(2);
    int values = List.of(2, 4, 256).get(random.nextInt(3));
    for (int i = 0; i < 100; i++) {
      byte[] data = new byte[room];
      for (int at = 0; at < room; at++) {
        data[at] = (byte) random.nextInt(values);
      }
      Zone other = new Zone(data, random.nextInt(values));
      store.add(aos ? aos(spacecraft, 3, i, NONE, other, NONE) : tm(spacecraft, 3, i, i, other));
      if (i < zones.size()) {
        Zone zone = zones.get(i);
        store.add(aos ? aos(spacecraft, 2, i, NONE, zone, NONE) : tm(spacecraft, 2, i, i, zone));
      }
    }

    Level0Run run = read(join(store), random);

    assertThat(run.packets()).isEqualTo(hex(Stream.concat(early.stream(), late.stream()).toList()));
    assertThat(run.tally().bySubject(Measure.NOTES).keySet())
        .filteredOn(note -> note.contains("virtual channel"))
        .singleElement()
        .asString()
        .contains("virtual channel 3", "no standard packets");
  }

  @Property(seed = "4", tries = 40)
  void packetsBeforeFillAreKeptButNoneWithADamagedLength(@ForAll long seed, @ForAll boolean aos) {
    Random random = new Random(seed);
    List<byte[]> packets = packets(random, 100, 160, 100);
    boolean zeros = random.nextBoolean();
    List<Zone> zones = new ArrayList<>();
    List<byte[]> safe = new ArrayList<>();
    for (int first = 0; first < packets.size(); first += 4) {
      List<byte[]> four = packets.subList(first, first + 4);
      byte[] idle = zeros ? NONE : Wire.ccsds(0x07FF, 0, noise(random, 900));
      byte[] zone = Arrays.copyOf(concat(join(four), idle), 430);
      int damaged = random.nextInt(30);
      if (damaged < 3) {
        int length = join(four.subList(0, damaged)).length + 4;
        zone[length + random.nextInt(2)] ^= (byte) (1 << random.nextInt(8));
        // No reader can see through a length that lands on another packet's end, or the zone's.
        int end = length + 3 + ByteBuffer.wrap(zone).getChar(length);
        if (end == zone.length
            || IntStream.rangeClosed(1, 4).anyMatch(n -> join(four.subList(0, n)).length == end)) {
          continue;
        }
      } else {
        safe.addAll(four);
      }
      zones.add(new Zone(zone, 0));
    }

    assertThat(read(join(frames(zones, aos, false)), random).packets())
        .containsAll(hex(safe))
        .isSubsetOf(hex(packets));
  }

  @Property(seed = "8")
  void dataThatLooksLikeAHeaderDoesNotBeatThePointer(@ForAll long seed, @ForAll boolean aos) {
    Random random = new Random(seed);
    List<byte[]> packets = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      // Its own APID with another count and an end in the fill, or APID 0 and an end at the fill.
      byte[] tail = Wire.hex(random.nextBoolean() ? "0064 ffff 0010 0102" : "0000 c001 0001 0102");
      packets.add(
          Wire.ccsds(0x0064, i, concat(noise(random, 40), i % 9 == 4 ? tail : noise(random, 8))));
    }
    List<Zone> zones =
        packets.stream().map(packet -> new Zone(Arrays.copyOf(packet, 250), 0)).toList();

    assertThat(read(join(frames(zones, aos, false)), random).packets())
        .containsExactlyInAnyOrderElementsOf(hex(packets));
  }

  @Property(seed = "5")
  void overlappingRecordingsLoseNothing(@ForAll long seed, @ForAll boolean aos) {
    Random random = new Random(seed);
    List<byte[]> packets = packets(random, 100, 400, random.nextBoolean() ? 100 : 900);
    List<byte[]> frames = frames(zones(packets, 120), aos, false);
    int cut = frames.size() / 2 + random.nextInt(frames.size() / 2);
    int overlap = 1 + random.nextInt(random.nextBoolean() ? 4 : Math.min(cut, 120));

    Level0Run run =
        read(
            concat(
                join(frames.subList(0, cut)), join(frames.subList(cut - overlap, frames.size()))),
            random);

    assertThat(run.packets()).containsExactlyInAnyOrderElementsOf(hex(packets));
    assertThat(run.tally().total(Measure.LOST_FRAMES)).isZero();
  }

  @Property(tries = 40, seed = "7")
  void oneWildCountIsNoLossAndARealOneIsExact(@ForAll long seed, @ForAll boolean aos) {
    Random random = new Random(seed);
    List<byte[]> frames =
        new ArrayList<>(frames(zones(packets(random, 100, 900, 100), 120), aos, false));
    frames.get(20 + random.nextInt(20))[aos ? 2 + random.nextInt(3) : 3] ^=
        (byte) (0x10 << random.nextInt(4));
    frames.subList(60, 63).clear();
    frames.remove(frames.size() - 2);

    assertThat(read(join(frames), random).tally().total(Measure.LOST_FRAMES)).isEqualTo(4);
  }

  @Property(seed = "6")
  void aStuckCountIsNoLossAndHidesNone(@ForAll long seed, @ForAll boolean aos) {
    Random random = new Random(seed);
    // With a whole number of packets in a zone, lengths add up across a lost frame too.
    int size = 20 + random.nextInt(40);
    List<byte[]> packets =
        IntStream.range(0, 200)
            .mapToObj(i -> Wire.ccsds(0x0864, i, noise(random, i == 0 ? 9 : size - 6)))
            .toList();
    List<byte[]> frames = new ArrayList<>(frames(zones(packets, 5 * size), aos, true));
    Level0Run whole = read(join(frames), random);
    frames.remove(3 + random.nextInt(30));
    Level0Run lossy = read(join(frames), random);

    assertThat(whole.packets()).isEqualTo(hex(packets));
    assertThat(whole.tally().total(Measure.LOST_FRAMES)).isZero();
    assertThat(lossy.packets()).isSubsetOf(hex(packets)).hasSize(packets.size() - 6);
  }
}
