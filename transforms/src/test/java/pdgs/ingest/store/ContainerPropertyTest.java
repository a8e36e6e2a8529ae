package pdgs.ingest.store;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.testing.Wire.concat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import pdgs.base.Tally;
import pdgs.level0.Level0Run;
import pdgs.level0.WorkSizes;
import pdgs.testing.Downlinks;
import pdgs.testing.Wire;

/**
 * Frames are built here from the standard, on two virtual channels, and then lost, broken and cut
 * apart.
 */
class ContainerPropertyTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final int LENGTH = 223;

  /** A frame, and the packets that have bytes in it. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Frame(byte[] bytes, Set<String> packets) {}

  private static List<byte[]> packets(Random random, boolean checked, int apid) {
    return IntStream.range(0, 80)
        .mapToObj(
            i -> {
              byte[] body = new byte[1 + random.nextInt(i % 9 == 0 ? 900 : 90)];
              random.nextBytes(body);
              return checked
                  ? Wire.pus(apid, i, 1_424_822_408 + i, 250, 1, body)
                  : Wire.ccsds(apid, i, body);
            })
        .toList();
  }

  private static List<Frame> frames(List<byte[]> packets, int channel, boolean aos, boolean crc) {
    int zone = LENGTH - (aos ? 8 : 6) - (crc ? 2 : 0);
    int total = packets.stream().mapToInt(packet -> packet.length).sum();
    byte[] stream =
        concat(
            concat(packets.toArray(byte[][]::new)),
            Wire.ccsds(0x07FF, 0, new byte[Math.floorMod(-total - 7, zone) + 1]));
    List<Frame> frames = new ArrayList<>();
    for (int start = 0; start < stream.length; start += zone) {
      int pointer = total >= start && total < start + zone ? total - start : 0x7FF;
      Set<String> held = new HashSet<>();
      int at = 0;
      for (byte[] packet : packets) {
        if (at >= start && at < start + zone) {
          pointer = Math.min(pointer, at - start);
        }
        if (at < start + zone && at + packet.length > start) {
          held.add(HEX.formatHex(packet));
        }
        at += packet.length;
      }
      ByteBuffer frame = ByteBuffer.allocate(LENGTH);
      int count = 250 + frames.size();
      if (aos) {
        frame.putShort((short) (0x6740 | channel)).putInt(count << 8).putShort((short) pointer);
      } else {
        frame
            .putShort((short) (0x2240 | channel << 1))
            .put((byte) 0)
            .put((byte) count)
            .putShort((short) (0x1800 | pointer));
      }
      byte[] bytes = frame.put(stream, start, zone).array();
      frames.add(new Frame(crc ? Wire.withCrc(bytes) : bytes, held));
    }
    return frames;
  }

  @Property(tries = 120, seed = "1")
  @net.jqwik.api.Tag("slow")
  void aLostFrameCostsItsOwnPacketsAndSplicesNone(
      @ForAll long seed,
      @ForAll boolean checked,
      @ForAll boolean aos,
      @ForAll boolean crc,
      @ForAll boolean coded) {
    Random random = new Random(seed);
    List<Deque<Frame>> channels =
        List.of(
            new ArrayDeque<>(frames(packets(random, checked, 100), 1, aos, crc)),
            new ArrayDeque<>(frames(packets(random, checked, 200), 2, aos, crc)));
    Set<String> expected =
        channels.stream()
            .flatMap(Deque::stream)
            .flatMap(frame -> frame.packets.stream())
            .collect(Collectors.toCollection(HashSet::new));
    ByteArrayOutputStream store = new ByteArrayOutputStream();
    store.writeBytes(Wire.hex("00 1a cf"));
    int corrected = 0;
    for (int sent = 0; channels.stream().anyMatch(channel -> !channel.isEmpty()); sent++) {
      Frame frame = channels.get(sent / 25 % 2 == 0 ? random.nextInt(2) : sent / 50 % 2).poll();
      if (frame == null) {
        continue;
      }
      byte[] unit = coded ? Downlinks.cadu(frame.bytes, 16, true, 1, 8) : frame.bytes;
      int fault = sent % 7 == 6 ? random.nextInt(5) : -1;
      if (fault == 0) {
        unit = new byte[0];
      } else if (fault == 1) {
        unit = Arrays.copyOf(unit, 1 + random.nextInt(150));
      } else if (fault == 2 && (coded || crc)) {
        for (int i = 20; i < 60; i++) {
          unit[i] ^= (byte) (1 + random.nextInt(255));
        }
      } else {
        if (fault == 3 && coded) {
          unit[1] ^= 0x10;
          unit[4 + random.nextInt(255)] ^= (byte) 0xFF;
          corrected++;
        }
        store.writeBytes(fault == 4 ? concat(unit, unit) : unit);
        continue;
      }
      store.writeBytes(unit);
      expected.removeAll(frame.packets);
    }

    Level0Run run =
        Level0Run.of(
            checked ? "earthcare" : "generic",
            Map.of("a", store.toByteArray()),
            new WorkSizes(1000 + random.nextInt(9000), 500, 5000, 1));

    assertThat(run.packets()).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(run.unaccounted()).isZero();
    assertThat(run.tally().total(Tally.Measure.CORRECTED_FRAMES)).isEqualTo(corrected);
  }

  @Property(tries = 60, seed = "2")
  @net.jqwik.api.Tag("slow")
  void damagedAnnotationCostsNoPacket(@ForAll long seed, @ForAll boolean lengthIsTheHeaders) {
    Random random = new Random(seed);
    ByteArrayOutputStream store = new ByteArrayOutputStream();
    List<String> expected = new ArrayList<>();
    for (byte[] packet : packets(random, true, 100)) {
      byte[] unit =
          concat(
              Wire.hex(
                  "000023e6 00015126 0002cad8 000023e7 00000001 00000002 0000 0002 0001 0000 0000 0007 00 000000"),
              packet);
      ByteBuffer.wrap(unit).putShort(24, (short) (packet.length - (lengthIsTheHeaders ? 7 : 1)));
      int flipped = random.nextInt(5) == 0 ? random.nextInt(unit.length) : -1;
      if (flipped >= 0) {
        unit[flipped] ^= (byte) 0x40;
      }
      if (flipped < 40) {
        expected.add(HEX.formatHex(packet));
      }
      store.writeBytes(unit);
    }

    Level0Run run =
        Level0Run.of(
            "earthcare",
            Map.of("a", store.toByteArray()),
            new WorkSizes(300 + random.nextInt(9000), 500, 5000, 1));

    assertThat(run.packets()).isEqualTo(expected);
    assertThat(run.unaccounted()).isZero();
    assertThat(run.tally().total(Tally.Measure.FRAMING_BYTES)).isGreaterThan(50 * 40);
  }
}
