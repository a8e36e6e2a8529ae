package pdgs.ingest.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.testing.Downlinks;
import pdgs.testing.StoreReading;
import pdgs.testing.Wire;

/** USLP frames and encapsulation packets, built from the standards. */
class UslpTest {
  private static final byte[] NONE = {};

  @TempDir Path folder;
  private final Random random = new Random(1);

  private List<byte[]> packets(int apid, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> Wire.ccsds(apid, i, Downlinks.noise(random, 20 + random.nextInt(200))))
        .toList();
  }

  /** A frame of spacecraft 0x1234, with a count of two bytes and a CRC. */
  private static byte[] frame(int channel, int map, int count, byte[]... field) {
    byte[] data = Wire.concat(field);
    int length = 9 + data.length + 2;
    return Wire.withCrc(
        ByteBuffer.allocate(length)
            .putInt(0xC << 28 | 0x1234 << 12 | channel << 5 | map << 1)
            .putShort((short) (length - 1))
            .put((byte) 2)
            .putShort((short) count)
            .put(data)
            .array());
  }

  private static byte[] spanning(Downlinks.Zone zone) {
    return ByteBuffer.allocate(3 + zone.bytes().length)
        .put((byte) 0)
        .putShort((short) (zone.pointer() == 0x7FF ? 0xFFFF : zone.pointer()))
        .put(zone.bytes())
        .array();
  }

  private static List<byte[]> frames(List<byte[]> packets, int size) {
    List<Downlinks.Zone> zones = Downlinks.zones(packets, size);
    return IntStream.range(0, zones.size())
        .mapToObj(i -> frame(1, 0, i, spanning(zones.get(i))))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private StoreReading read(List<byte[]> frames) {
    return StoreReading.of(folder, Wire.concat(frames.toArray(byte[][]::new)));
  }

  private static List<String> sent(StoreReading read) {
    return read.packets.stream().filter(packet -> !packet.startsWith("07ff")).toList();
  }

  @Test
  void framesInCadus() {
    List<byte[]> packets = packets(5, 60);
    StoreReading read =
        read(
            frames(packets, 446 - 14).stream()
                .map(frame -> Downlinks.cadu(frame, 16, true, 2, 8))
                .toList());
    assertThat(sent(read)).isEqualTo(StoreReading.hex(packets));
    assertThat(read.formats.get(0)).contains("CADUs", "USLP");
    assertThat(read.rejectBytes).isZero();
  }

  @Test
  void eachAccessPointHasItsOwnPackets() {
    List<List<byte[]>> packets = List.of(packets(5, 40), packets(6, 40));
    List<List<Downlinks.Zone>> zones =
        packets.stream().map(own -> Downlinks.zones(own, 90)).toList();
    List<byte[]> frames = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      for (int map = 0; map < 2; map++) {
        if (i < zones.get(map).size()) {
          frames.add(frame(1, map, frames.size(), spanning(zones.get(map).get(i))));
        }
      }
    }
    assertThat(sent(read(frames)))
        .containsExactlyInAnyOrderElementsOf(
            StoreReading.hex(packets.stream().flatMap(List::stream).toList()));
  }

  @Test
  void aPacketMayBeCutIntoSegmentsOfAnyLength() {
    List<byte[]> packets = packets(5, 30);
    List<byte[]> frames = new ArrayList<>();
    for (byte[] packet : packets) {
      int[] cuts = {0, 3 + random.nextInt(9), 15, packet.length};
      for (int i = 0; i < 3; i++) {
        frames.add(
            frame(
                1,
                0,
                frames.size(),
                new byte[] {(byte) ((4 + i) << 5)},
                Arrays.copyOfRange(packet, cuts[i], cuts[i + 1])));
      }
    }
    read(frames).assertClean(packets);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLostOrDamagedFrameCostsJustItsPackets(boolean isLost) {
    List<byte[]> packets = packets(5, 80);
    List<byte[]> frames = frames(packets, 100);
    List<Integer> bad = List.of(7, 30, 31);
    for (int i = 0; i < bad.size(); i++) {
      frames.get(bad.get(i))[5 + 30 * i] ^= 4;
      if (isLost) {
        frames.set(bad.get(i), NONE);
      }
    }
    List<byte[]> intact = new ArrayList<>();
    int at = 0;
    for (byte[] packet : packets) {
      if (IntStream.rangeClosed(at / 100, (at + packet.length - 1) / 100)
          .noneMatch(bad::contains)) {
        intact.add(packet);
      }
      at += packet.length;
    }
    assertThat(sent(read(frames))).isEqualTo(StoreReading.hex(intact));
  }

  @Test
  void dataThatAreNoPacketsAreNamed() {
    List<byte[]> packets = packets(5, 20);
    List<byte[]> frames = frames(packets, 100);
    frames.add(4, frame(2, 0, 0, new byte[] {3 << 5 | 4}, packets(9, 1).get(0)));
    StoreReading read = read(frames);
    assertThat(sent(read)).isEqualTo(StoreReading.hex(packets));
    assertThat(read.notes).singleElement().asString().contains("virtual channel 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "e0",
        "e1 04 0000",
        "fd 05 010203",
        "fe 00 0007 010203",
        "ff 00 0000 0000000a 0102"
      })
  void encapsulationPacketsAreSteppedOver(String encapsulated) {
    List<byte[]> packets = packets(5, 80);
    List<byte[]> mixed = new ArrayList<>(packets);
    for (int i = 75; i > 0; i -= 5) {
      mixed.add(i, Wire.hex(encapsulated));
    }
    List<Downlinks.Zone> zones = Downlinks.zones(mixed, 100);
    for (List<byte[]> frames :
        List.of(
            frames(mixed, 100),
            IntStream.range(0, zones.size())
                .mapToObj(i -> Downlinks.tm(33, 1, i, i, zones.get(i)))
                .toList())) {
      StoreReading read = read(frames);
      assertThat(sent(read)).isEqualTo(StoreReading.hex(packets));
      assertThat(read.rejectBytes).isZero();
      assertThat(read.notes.isEmpty()).isEqualTo(encapsulated.startsWith("e"));
    }
  }

  @Test
  void kissIsRefusedButNotAStrayByteOfIt() {
    byte[] packet = Wire.hex("c000 0005 dbdc00 0001 0102 c0");
    assertThatThrownBy(() -> read(List.of(packet, packet))).hasMessageContaining("KISS");
    byte[] log = Wire.concat(Collections.nCopies(20, packet).toArray(byte[][]::new));
    log[100] = (byte) 0xDB;
    assertThatThrownBy(() -> read(List.of(Arrays.copyOfRange(log, 3, log.length))))
        .hasMessageContaining("KISS");
    List<byte[]> packets = packets(5, 40);
    assertThat(read(Stream.concat(Stream.of(Wire.hex("c0")), packets.stream()).toList()).packets)
        .containsAll(StoreReading.hex(packets.subList(1, 40)));
  }
}
