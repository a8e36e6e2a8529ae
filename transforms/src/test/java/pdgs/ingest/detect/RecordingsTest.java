package pdgs.ingest.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pdgs.ingest.detect.Recordings.Recording;
import pdgs.ingest.packet.Spacing;
import pdgs.storage.Location;
import pdgs.testing.DamagedStore;
import pdgs.testing.Downlinks;
import pdgs.testing.SamplePackets;
import pdgs.testing.StoreReading;

/**
 * Holds the detectors and the search to the shapes of real files. {@code -Drecordings=write} makes
 * the files again.
 */
class RecordingsTest {
  @TempDir Path folder;

  static List<Recording> all() {
    return Recordings.all();
  }

  static Stream<Recording> bare() {
    return all().stream().filter(each -> each.format().equals("bare packets"));
  }

  private static byte[] committed(Recording recording) {
    Location file = Location.of("testdata/recordings/" + recording.name() + ".bin");
    if ("write".equals(System.getProperty("recordings"))) {
      file.write(recording.bytes());
    }
    return file.readAll(1 << 20);
  }

  private StoreReading read(byte[] store) {
    StoreReading read = StoreReading.of(folder, store);
    read.packets.removeIf(packet -> packet.startsWith("07ff"));
    return read;
  }

  @ParameterizedTest
  @MethodSource("all")
  void givesItsFormatAndItsPackets(Recording recording) {
    StoreReading read = read(committed(recording));

    assertThat(read.formats).containsExactly(recording.format());
    assertThat(read.packets).isEqualTo(StoreReading.hex(recording.packets()));
  }

  @ParameterizedTest
  @MethodSource("all")
  void cutAtBothEndsAndPreallocatedItLosesOnlyItsEnds(Recording recording) {
    byte[] whole = committed(recording);
    byte[] cut = Arrays.copyOfRange(whole, 37, whole.length - 11);
    List<String> sent = StoreReading.hex(recording.packets());
    List<String> middle = sent.subList(sent.size() / 3, sent.size() * 2 / 3);

    for (byte[] store : List.of(cut, Arrays.copyOf(whole, whole.length * 3 / 2))) {
      List<String> found = read(store).packets;
      assertThat(sent.containsAll(found)).as("none is invented").isTrue();
      assertThat(found.containsAll(middle)).as("none is lost").isTrue();
    }
  }

  @Test
  void theIdlePacketsThatFillFramesAreNoPacketsAfterAPrefix() {
    List<byte[]> packets =
        SamplePackets.of(120).stream().filter(each -> each.length == 50).toList();
    ByteArrayOutputStream store = new ByteArrayOutputStream();
    for (int i = 0; i < packets.size(); i++) {
      store.writeBytes(
          Downlinks.tm(77, 1, i, i, Downlinks.zones(packets.subList(i, i + 1), 1109).get(0)));
    }
    store.writeBytes(new byte[90_000]);

    assertThat(read(store.toByteArray()).packets).isEqualTo(StoreReading.hex(packets));
  }

  @ParameterizedTest
  @MethodSource("bare")
  void damageCostsNoIntactPacketAndInventsNone(Recording recording) {
    for (int seed = 0; seed < 4; seed++) {
      DamagedStore damage = DamagedStore.of(recording.packets(), Spacing.NONE, new Random(seed));
      List<String> found = read(damage.store()).packets;

      assertThat(damage.lost(found)).isZero();
      assertThat(damage.invented(found)).isZero();
    }
  }
}
