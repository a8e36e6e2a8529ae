package pdgs.ingest.detect;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.testing.Downlinks.noise;
import static pdgs.testing.Wire.concat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.jspecify.annotations.Nullable;
import pdgs.ingest.store.FrameFormat;
import pdgs.ingest.store.StoreFormat;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.testing.Downlinks;
import pdgs.testing.Downlinks.Zone;
import pdgs.testing.Wire;

@PropertyDefaults(tries = 50, shrinking = ShrinkingMode.OFF)
class FrameDetectorTest {
  private static final Mission GENERIC = MissionSource.builtIn("generic").mission();

  private static @Nullable FrameFormat detect(byte[] sample) {
    // The sample is all that it reads of a store.
    StoreFormat format = new FrameDetector(GENERIC, FormatHints.NONE).detect(sample, 0);
    return format == null ? null : format.frames();
  }

  @Property(seed = "1")
  void framesAreFoundThoughNoneHoldsAPacket(@ForAll long seed, @ForAll boolean aos) {
    Random random = new Random(seed);
    int room = 30 + random.nextInt(1500);
    int spacecraft = 1 + random.nextInt(3);
    int sources = spacecraft * (1 + random.nextInt(7));
    int[] counts = random.ints(sources, 0, 1 << 20).toArray();
    ByteArrayOutputStream store = new ByteArrayOutputStream();
    store.writeBytes(noise(random, random.nextInt(2) * random.nextInt(5000)));
    for (int i = 0; i < 150; i++) {
      int source = random.nextInt(counts.length);
      int id = 40 + 7 * (source % spacecraft);
      int count = counts[source]++;
      Zone zone = new Zone(noise(random, room - (aos ? 2 : 0)), random.nextInt(0x7FE));
      byte[] frame =
          aos
              ? Downlinks.aos(id, source / spacecraft, count, new byte[0], zone, new byte[0])
              : Downlinks.tm(id, source / spacecraft, i, count, zone);
      int fault = random.nextInt(40);
      store.writeBytes(Arrays.copyOf(frame, fault == 0 ? 20 : fault < 8 ? 0 : frame.length));
    }

    assertThat(detect(store.toByteArray())).extracting(FrameFormat::length).isEqualTo(room + 6);
  }

  @Property(seed = "2")
  @net.jqwik.api.Tag("slow")
  void damagedPacketsWithCountsInThemAreNoFrames(@ForAll long seed, @ForAll boolean checked) {
    Random random = new Random(seed);
    int prefix = random.nextInt(2) * (4 + random.nextInt(40));
    byte[] body = noise(random, 12 + random.nextInt(600));
    int step = random.nextBoolean() ? 1 : 10;
    ByteArrayOutputStream store = new ByteArrayOutputStream();
    for (int i = 0; i < 200; i++) {
      ByteBuffer.wrap(body)
          .putInt(0, 0x54ED0000)
          .putShort(3, (short) i)
          .putInt(6, random.nextInt());
      byte[] packet = Wire.ccsds(0x0864, step * i, body);
      byte[] unit = concat(new byte[prefix], checked ? Wire.withCrc(packet) : packet);
      store.write(unit, 0, random.nextInt(40) == 0 ? random.nextInt(unit.length) : unit.length);
      store.writeBytes(noise(random, random.nextInt(40) == 0 ? random.nextInt(700) : 0));
    }
    byte[] bytes = store.toByteArray();

    assertThat(detect(Arrays.copyOfRange(bytes, random.nextInt(2) * 3, bytes.length))).isNull();
  }

  @Property(seed = "3")
  void noiseIsNoFrames(@ForAll long seed) {
    Random random = new Random(seed);

    assertThat(detect(noise(random, 1 << (4 + random.nextInt(14))))).isNull();
  }

  @Example
  void zerosAndNumberedLinesAreNoFrames() {
    String lines =
        IntStream.range(0, 500)
            .mapToObj(i -> String.format("id%03d,and some more text\n", i))
            .collect(Collectors.joining());

    assertThat(detect(new byte[10_000])).isNull();
    assertThat(detect(lines.getBytes(US_ASCII))).isNull();
  }
}
