package pdgs.level0;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.testing.Wire.concat;

import java.io.ByteArrayOutputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.testing.Wire;

@Tag("slow")
class Level0PropertyTest {
  private static final HexFormat HEX = HexFormat.of();

  /** Ten seconds before a UTC midnight. */
  private static final double START = 1_424_822_408;

  private static final int FIRST_DAY = (int) LocalDate.of(2025, 2, 28).toEpochDay();

  private static WorkSizes tiny(Random random) {
    return new WorkSizes(
        200 + random.nextInt(6000), 50 + random.nextInt(1000), 300 + random.nextInt(8000), 1);
  }

  private static byte[] junk(Random random, int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  /** Known and unknown APIDs, equal times, times since boot, and dumps that quote whole packets. */
  private static List<byte[]> earthCare(Random random) {
    List<byte[]> packets = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      double time = START + Math.floor(i / 2.0) / 5;
      packets.add(
          switch (random.nextInt(6)) {
            case 0 -> Wire.pusSinceBoot(519, i, 12, 5, 1, junk(random, 2));
            case 1 ->
                Wire.pus(
                    1 + random.nextInt(2000), i, time, 250, 1, junk(random, random.nextInt(400)));
            default -> Wire.pus(598, i, time, 3, 25, concat(new byte[] {105}, junk(random, 38)));
          });
    }
    return packets;
  }

  private static byte[] broken(byte[] packet, Random random) {
    byte[] copy = packet.clone();
    switch (random.nextInt(4)) {
      case 0 -> copy[random.nextInt(copy.length)] ^= (byte) (1 << random.nextInt(8));
      case 1 -> copy[4 + random.nextInt(2)] ^= (byte) (1 + random.nextInt(255));
      case 2 -> copy = Arrays.copyOf(copy, 1 + random.nextInt(copy.length - 4));
      default -> copy = Arrays.copyOfRange(copy, 4 + random.nextInt(copy.length - 4), copy.length);
    }
    return copy;
  }

  @Property(tries = 150, seed = "1")
  void damageCostsOnlyTheDamagedBytes(@ForAll long seed) {
    Random random = new Random(seed);
    List<byte[]> packets = earthCare(random);
    Set<String> intact = new HashSet<>();
    Map<String, byte[]> files = new HashMap<>();
    Map<String, BitSet> damage = new TreeMap<>();
    for (int file = 1 + random.nextInt(4); file > 0; file--) {
      String name = "dump" + random.nextInt(1000) + "_" + file;
      List<byte[]> dumped =
          new ArrayList<>(packets.subList(random.nextInt(100), 100 + random.nextInt(101)));
      if (random.nextBoolean()) {
        Collections.shuffle(dumped, random);
      }
      ByteArrayOutputStream store = new ByteArrayOutputStream();
      for (byte[] packet : dumped) {
        byte[] bad =
            switch (random.nextInt(16)) {
              case 0, 1 -> broken(packet, random);
              case 2 -> junk(random, 1 + random.nextInt(700));
              case 3 -> new byte[1 + random.nextInt(700)];
              default -> null;
            };
        if (bad == null) {
          intact.add(HEX.formatHex(packet));
          store.writeBytes(random.nextInt(20) == 0 ? concat(packet, Wire.IDLE) : packet);
        } else {
          damage
              .computeIfAbsent(name, key -> new BitSet())
              .set(store.size(), store.size() + bad.length);
          store.writeBytes(bad);
        }
      }
      files.put(
          name, random.nextInt(5) == 0 ? Wire.gzip(store.toByteArray()) : store.toByteArray());
    }

    Level0Run run = Level0Run.of("earthcare", files, tiny(random));

    assertThat(run.packets()).containsExactlyInAnyOrderElementsOf(intact);
    assertThat(run.rejected()).isEqualTo(damage);
    assertThat(run.unaccounted()).isZero();
    assertThat(
            run.packets().stream()
                .filter(packet -> packet.startsWith("1f", 34))
                .map(packet -> packet.substring(20, 34))
                .toList())
        .isSorted();
  }

  @Property(tries = 40, seed = "2")
  void howTheWorkIsCutChangesNothing(@ForAll long seed) {
    Random random = new Random(seed);
    Map<String, byte[]> files =
        Map.of(
            "a",
            concat(
                junk(random, random.nextInt(9000)),
                concat(earthCare(random).toArray(byte[][]::new))));

    Level0Run whole = Level0Run.of("earthcare", files, WorkSizes.DEFAULT);
    Level0Run cut = Level0Run.of("earthcare", files, tiny(random));

    assertThat(cut.packets()).hasSize(200).isEqualTo(whole.packets());
    assertThat(cut.days()).isEqualTo(whole.days()).containsOnly(FIRST_DAY, FIRST_DAY + 1);
    assertThat(cut.rejected()).isEqualTo(whole.rejected());
  }

  @Property(tries = 30, seed = "3")
  void packetQuotedInAMemoryDumpIsNotInvented(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] quoted = concat(earthCare(random).subList(0, 60).toArray(byte[][]::new));
    List<byte[]> dumps =
        IntStream.range(0, 5).mapToObj(i -> Wire.pus(169, i, START + i, 6, 6, quoted)).toList();

    Level0Run run =
        Level0Run.of("earthcare", Map.of("a", concat(dumps.toArray(byte[][]::new))), tiny(random));

    assertThat(run.packets()).isEqualTo(dumps.stream().map(HEX::formatHex).toList());
  }

  /** With no checksum a flipped bit cannot show, but junk, fill, cuts and wrong lengths must. */
  @Property(tries = 100, seed = "4")
  void packetsWithNoChecksumSurviveDamageToo(@ForAll long seed) {
    Random random = new Random(seed);
    ByteArrayOutputStream store = new ByteArrayOutputStream();
    List<String> intact = new ArrayList<>();
    int[] counts = {16_300, 0, 77};
    for (int i = 0; i < 400; i++) {
      int source = i % 3;
      byte[] packet =
          Wire.ccsds(0x0800 | (100 + source), counts[source]++, junk(random, 30 + 41 * source));
      int fault = i % 25 == 12 ? random.nextInt(4) : -1;
      switch (fault) {
        case 0 -> store.writeBytes(junk(random, 1 + random.nextInt(500)));
        case 1 -> store.writeBytes(new byte[1 + random.nextInt(500)]);
        case 2 -> store.write(packet, 0, 1 + random.nextInt(packet.length - 1));
        case 3 -> {
          packet[4] ^= (byte) (1 + random.nextInt(255));
          store.writeBytes(packet);
        }
        default -> {
          store.writeBytes(packet);
          intact.add(HEX.formatHex(packet));
        }
      }
    }

    Level0Run run =
        Level0Run.of(
            "generic",
            Map.of("a", store.toByteArray(), "b", store.toByteArray()),
            WorkSizes.DEFAULT);

    assertThat(run.packets()).isEqualTo(intact);
    assertThat(run.unaccounted()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"earthcare", "jpss", "generic"})
  @org.junit.jupiter.api.Tag("slow")
  void noiseTextAndFillHoldNoPacket(String mission) {
    Map<String, byte[]> files =
        Map.of(
            "noise",
            junk(new Random(5), 3 << 20),
            "fill",
            new byte[100_000],
            "text",
            "Pass 12, received at Kiruna.\n\tAll well.\r\n".repeat(5000).getBytes(UTF_8),
            "near misses",
            HEX.parseHex("0a56c000fff010".repeat(mission.equals("earthcare") ? 300_000 : 0)));

    Level0Run run = Level0Run.of(mission, files, WorkSizes.DEFAULT);

    assertThat(run.packets()).isEmpty();
    assertThat(run.unaccounted()).isZero();
  }

  @Test
  void untimedPacketIsFiledByItsNeighboursAndKeptOnce() {
    byte[] untimed = Wire.pusSinceBoot(519, 1, 12, 5, 1, new byte[2]);
    byte[] before = Wire.pus(598, 1, START, 3, 25, new byte[2]);
    byte[] after = Wire.pus(598, 2, START + 60, 3, 25, new byte[2]);

    assertThat(dayOf(untimed, Map.of("a", concat(before, untimed, after)))).isEqualTo(FIRST_DAY);
    assertThat(dayOf(untimed, Map.of("a", concat(untimed, after)))).isEqualTo(FIRST_DAY + 1);
    assertThat(dayOf(untimed, Map.of("a", untimed, "b", after))).isZero();
    assertThat(
            dayOf(
                untimed,
                Map.of("a", untimed, "b", concat(untimed, after), "c", concat(before, untimed))))
        .isEqualTo(FIRST_DAY);
  }

  private static int dayOf(byte[] packet, Map<String, byte[]> files) {
    Level0Run run = Level0Run.of("earthcare", files, WorkSizes.DEFAULT);
    assertThat(run.packets()).containsOnlyOnce(HEX.formatHex(packet));
    return run.days().get(run.packets().indexOf(HEX.formatHex(packet)));
  }
}
