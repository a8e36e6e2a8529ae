package pdgs.ingest.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pdgs.base.Tally;
import pdgs.ingest.packet.Spacing;
import pdgs.level0.Level0Run;
import pdgs.level0.WorkSizes;
import pdgs.testing.DamagedStore;
import pdgs.testing.Wire;

/** Packets with no checksum, in stores that are damaged, spaced out, or hold none at all. */
class PacketSearchTest {
  private static final HexFormat HEX = HexFormat.of();

  /** Streams that each defeat some simple sign of a header. */
  enum Source {
    SMALL_NUMBERS(
        (i, random) ->
            Wire.ccsds(3 + i % 3, i / 3, smallNumbers(random, 10 + random.nextInt(400)))),
    THINNED_COUNTER(
        (i, random) -> Wire.ccsds(0x0900, 100 * i, noise(random, 20 + random.nextInt(300)))),
    STUCK_COUNTER((i, random) -> Wire.ccsds(0x0D10, 0, noise(random, 20 + random.nextInt(300)))),
    MANY_APIDS(
        (i, random) ->
            Wire.ccsds(0x0864 + 7 * (i % 120), i / 120, smallNumbers(random, 20 + 2 * (i % 120)))),
    SEGMENTS(
        (i, random) ->
            withFlags(
                Wire.ccsds(800, i, smallNumbers(random, 200 + random.nextInt(300))),
                i % 20 == 0 ? 1 : i % 20 == 19 ? 2 : 0)),
    CONSTANT_FILL(
        (i, random) ->
            Wire.ccsds(0x0864, i, Wire.concat(noise(random, 8), HEX.parseHex("01".repeat(800)))));

    @SuppressWarnings("ImmutableEnumChecker")
    private final BiFunction<Integer, Random, byte[]> packet;

    Source(BiFunction<Integer, Random, byte[]> packet) {
      this.packet = packet;
    }

    List<byte[]> packets(int count, Random random) {
      return IntStream.range(0, count).mapToObj(i -> packet.apply(i, random)).toList();
    }
  }

  private static byte[] noise(Random random, int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  private static byte[] smallNumbers(Random random, int length) {
    ByteBuffer words = ByteBuffer.allocate(length);
    while (words.remaining() > 1) {
      words.putShort((short) (random.nextInt(6) == 0 ? random.nextInt(9000) : random.nextInt(3)));
    }
    return words.array();
  }

  private static byte[] withFlags(byte[] packet, int flags) {
    packet[2] = (byte) ((packet[2] & 0x3F) | flags << 6);
    return packet;
  }

  private static Level0Run read(String mission, byte[] store, WorkSizes sizes) {
    Level0Run run = Level0Run.of(mission, Map.of("a", store), sizes);
    assertThat(run.unaccounted()).isZero();
    return run;
  }

  private static Level0Run read(byte[] store) {
    return read("generic", store, WorkSizes.DEFAULT);
  }

  private static byte[] joined(List<byte[]> packets) {
    return Wire.concat(packets.toArray(byte[][]::new));
  }

  private static List<String> hex(List<byte[]> packets) {
    return packets.stream().map(HEX::formatHex).toList();
  }

  /** At most one of each for every 50 spots, or part of 50. */
  private static void assertFewMistakes(DamagedStore damage, Level0Run run) {
    assertThat(damage.lost(run.packets())).as("lost").isLessThanOrEqualTo(damage.spots() / 50 + 1);
    assertThat(damage.invented(run.packets()))
        .as("invented")
        .isLessThanOrEqualTo(damage.spots() / 50 + 1);
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void damageCostsHardlyAnIntactPacketAndInventsHardlyAny(Source source) {
    Random random = new Random(source.name().hashCode());
    List<byte[]> packets = source.packets(1500, random);
    assertThat(read(joined(packets)).packets()).isEqualTo(hex(packets));

    DamagedStore damage = DamagedStore.of(packets, Spacing.NONE, random);
    assertFewMistakes(damage, read(damage.store()));
  }

  @Test
  @Tag("slow")
  void howTheStoreIsSplitChangesNothing() {
    Random random = new Random(1);
    List<byte[]> packets = Source.THINNED_COUNTER.packets(24_000, random);
    DamagedStore damage = DamagedStore.of(packets.subList(11_000, 19_000), Spacing.NONE, random);
    byte[] store =
        Wire.concat(
            joined(packets.subList(0, 11_000)),
            damage.store(),
            joined(packets.subList(19_000, 24_000)));

    Level0Run whole = read(store);
    assertThat(damage.lost(whole.packets())).isLessThanOrEqualTo(damage.spots() / 50);
    for (Level0Run other :
        List.of(
            read("generic", store, new WorkSizes(700_001, 50_000, 1 << 20, 1)),
            read(Wire.gzip(store)))) {
      assertThat(other.packets()).isEqualTo(whole.packets());
      assertThat(other.rejected()).isEqualTo(whole.rejected());
    }
  }

  @net.jqwik.api.Tag("slow")
  @Property(tries = 40, seed = "2")
  void prefixAndPaddingAreFoundByContent(@ForAll long seed, @ForAll boolean checked) {
    Random random = new Random(seed);
    Spacing spacing =
        new Spacing(
            List.of(0, 1, 2, 4, 12, 18, 76, 300).get(random.nextInt(8)), 1 << random.nextInt(4));
    List<byte[]> packets =
        IntStream.range(0, 300)
            .mapToObj(
                i ->
                    Wire.pus(
                        100 + i % 3,
                        i / 3,
                        1_424_822_408 + i,
                        250,
                        1,
                        smallNumbers(random, 5 + random.nextInt(200))))
            .toList();
    ByteArrayOutputStream store = new ByteArrayOutputStream();
    for (byte[] packet : packets) {
      store.writeBytes(
          Wire.concat(
              DamagedStore.prefix(spacing, store.size()),
              packet,
              new byte[Math.floorMod(-packet.length, spacing.word())]));
    }
    String mission = checked ? "earthcare" : "generic";

    Level0Run clean = read(mission, store.toByteArray(), WorkSizes.DEFAULT);
    assertThat(clean.packets()).isEqualTo(hex(packets));
    assertThat(clean.rejected()).isEmpty();

    DamagedStore damage = DamagedStore.of(packets, spacing, random);
    Level0Run damaged = read(mission, damage.store(), WorkSizes.DEFAULT);
    assertThat(damage.lost(damaged.packets())).isLessThanOrEqualTo(checked ? 0 : 1);

    assertThat(damage.invented(damaged.packets())).isLessThanOrEqualTo(checked ? 0 : 1);
  }

  @Test
  void packetsThatTheMissionCannotReadAreNoPrefix() {
    List<byte[]> packets =
        IntStream.range(0, 100)
            .mapToObj(
                i ->
                    i % 2 == 0
                        ? Wire.ccsds(0x1801, i, new byte[10])
                        : Wire.pus(100, i, 1_424_822_408 + i, 250, 1, new byte[9]))
            .toList();

    Level0Run run = read("earthcare", joined(packets), WorkSizes.DEFAULT);

    assertThat(run.packets()).hasSize(50);
    assertThat(run.tally().total(Tally.Measure.REJECT_BYTES)).isEqualTo(50 * 16);
  }

  @Test
  void cutThatEndsJustWhereTheNextPacketDoesIsSeen() {
    Random random = new Random(3);
    List<byte[]> packets = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      packets.add(Wire.ccsds(0x0864 + i % 2, i / 2, noise(random, i % 2 == 0 ? 200 : 30)));
    }
    byte[] cut = Arrays.copyOf(packets.remove(100), 206 - 36);

    Level0Run run =
        read(Wire.concat(joined(packets.subList(0, 100)), cut, joined(packets.subList(100, 199))));

    assertThat(run.packets()).isEqualTo(hex(packets));
  }

  @Test
  void packetsThatADumpQuotesAreNotInvented() {
    Random random = new Random(4);
    List<byte[]> sent =
        IntStream.range(0, 600).mapToObj(i -> Wire.ccsds(0x0864, i, noise(random, 40))).toList();
    List<byte[]> packets = new ArrayList<>();
    for (int i = 0; i < 300; i += 10) {
      packets.addAll(sent.subList(300 + i, 310 + i));
      packets.add(
          Wire.ccsds(
              0x08C8, i / 10, Wire.concat(noise(random, 8), joined(sent.subList(i, i + 10)))));
    }

    assertThat(read(joined(packets)).packets()).isEqualTo(hex(packets));
    assertThat(read(Wire.concat(noise(random, 99), joined(packets))).packets())
        .isEqualTo(hex(packets));
  }

  @Test
  @Tag("slow")
  void numbersThatAreNoPacketsGiveNone() {
    Random random = new Random(5);
    ByteBuffer ramp = ByteBuffer.allocate(200_000);
    ByteBuffer samples = ByteBuffer.allocate(400_000);
    for (int i = 0; ramp.hasRemaining(); i++) {
      ramp.putShort((short) i);
      samples.putFloat((float) (100 * Math.sin(i / 50.0)));
    }
    for (byte[] store :
        List.of(
            smallNumbers(random, 200_000),
            HEX.parseHex("01".repeat(264 * 500)),
            ramp.array(),
            samples.array())) {
      assertThat(read(store).packets()).isEmpty();
    }
  }
}
