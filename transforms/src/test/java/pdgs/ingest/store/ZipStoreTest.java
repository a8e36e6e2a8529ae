package pdgs.ingest.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.base.Failure;
import pdgs.ingest.detect.Encoding;
import pdgs.testing.SamplePackets;
import pdgs.testing.StoreReading;
import pdgs.testing.Wire;
import pdgs.testing.Zips;

class ZipStoreTest {
  private static final List<byte[]> PACKETS = SamplePackets.of(90);
  private static final byte[] STORE = SamplePackets.store(PACKETS);
  private static final Map<String, byte[]> TWO = Map.of("a", STORE, "b", STORE);

  @TempDir Path folder;

  @Test
  void eachMemberIsAStoreOfItsOwn() {
    Map<String, byte[]> members =
        Map.of(
            "__MACOSX/p/._1", Wire.hex("00051607 00020000 4d6163204f532058"),
            "p/", new byte[0],
            "p/1", SamplePackets.store(PACKETS.subList(0, 30)),
            "p/2", Wire.gzip(SamplePackets.store(PACKETS.subList(30, 60))),
            "p/3",
                String.join("\n", StoreReading.hex(PACKETS.subList(60, 90))).getBytes(ISO_8859_1),
            "p/4", "<Earth_Explorer_Header/>".getBytes(ISO_8859_1),
            "p/5", new byte[0]);

    for (byte[] zip : List.of(Zips.deflated(members), Zips.stored(members))) {
      StoreReading read = StoreReading.of(folder, zip);
      read.assertClean(PACKETS);
      assertThat(read.stores)
          .containsExactly("f/__MACOSX/p/._1", "f/p/1", "f/p/2", "f/p/3", "f/p/4", "f/p/5");
    }
  }

  @Test
  void readsZip64AndANameThatComesTwice() throws IOException {
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(zip)) {
      out.setUseZip64(Zip64Mode.Always);
      for (int from : new int[] {0, 45}) {
        out.putArchiveEntry(new ZipArchiveEntry("a"));
        out.write(SamplePackets.store(PACKETS.subList(from, from + 45)));
        out.closeArchiveEntry();
      }
    }

    StoreReading read = StoreReading.of(folder, zip.toByteArray());

    read.assertClean(PACKETS);
    assertThat(read.stores).containsExactly("f/a", "f/a#2");
  }

  @Test
  void theUserOverrulesContent() {
    byte[] zip = Zips.stored(Map.of("a", STORE));
    assertThat(StoreReading.of(folder, zip, Encoding.BINARY).stores).containsExactly("f");
    StoreReading.of(folder, Wire.concat(new byte[99], zip), Encoding.ZIP).assertClean(PACKETS);
  }

  /** A copy in which a byte of the last entry of the directory is changed. */
  private static byte[] withEntry(byte[] zip, int at, int value) {
    byte[] changed = zip.clone();
    changed[new String(zip, ISO_8859_1).lastIndexOf("PK\1\2") + at] = (byte) value;
    return changed;
  }

  @Test
  void damageIsRefused() {
    byte[] stored = Zips.stored(TWO);
    byte[] flipped = stored.clone();
    flipped[1000] ^= 1;
    byte[] nested = Zips.stored(Map.of("a", STORE, "b", stored));
    int afterInner = new String(nested, ISO_8859_1).indexOf("PK\5\6") + 22;

    assertRefused(flipped, "f/a", "CRC is wrong");
    assertRefused(Arrays.copyOf(stored, stored.length - 30), "cut short");
    assertRefused(Arrays.copyOf(nested, afterInner), "leaves out");
    assertRefused(Wire.concat(stored, stored), "leaves out");
    assertRefused(withEntry(stored, 0, 0), "directory breaks off");
    assertRefused(withEntry(stored, 43, 0), "overlap");
    assertRefused(withEntry(Zips.deflated(TWO), 25, 0), "f/b", "longer than the directory says");
  }

  @Test
  void whatCannotBeReadIsRefusedWithItsRemedy() {
    byte[] zip = Zips.stored(TWO);
    assertRefused(withEntry(zip, 8, 1), "f/b", "encrypted", "unzip it");
    assertRefused(withEntry(zip, 10, 14), "f/b", "method 14", "unzip it");
    assertRefused(Zips.deflated(Map.of("in", zip)), "f/in", "a ZIP inside a ZIP");
    assertRefused(Wire.gzip(zip), "a ZIP inside a gzip");
    assertRefused(Wire.gzip(Wire.gzip(STORE)), "a gzip inside a gzip");
  }

  @Test
  @Tag("slow")
  void tooManyMembersAreRefused() {
    assertRefused(empty(100_001, ""), "over 100,000 members");
    assertRefused(empty(300, "n".repeat(60_000)), "over 16 MiB");
  }

  private static byte[] empty(int count, String name) {
    return Zips.stored(
        IntStream.range(0, count)
            .boxed()
            .collect(Collectors.toMap(i -> i + name, i -> new byte[0])));
  }

  private void assertRefused(byte[] zip, String... words) {
    assertThatThrownBy(() -> StoreReading.of(folder, zip))
        .isInstanceOf(Failure.class)
        .hasMessageContaining(folder.resolve("f").toString())
        .hasMessageContainingAll(words);
  }
}
