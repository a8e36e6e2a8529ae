package pdgs.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/** Numbers at fixed places are decoded by column, and must equal what the general reader gives. */
class ColumnDecodingTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void randomLayoutsGiveTheSameRowsEitherWay(int seed, @TempDir Path folder) throws IOException {
    Random random = new Random(seed);
    StringJoiner fields = new StringJoiner(", ");
    int bits = 0;
    for (int i = 0; i < 60; i++) {
      int width = random.nextBoolean() ? 1 + random.nextInt(4) : 1 + random.nextInt(64);
      String keys =
          List.of(
                  "",
                  ", scale: 0.1, offset: 3",
                  ", missing: 1",
                  ", names: {0: A, 1: B}",
                  ", peek: true",
                  ", count: 1")
              .get(random.nextInt(6));
      fields.add(
          "{name: f%d, type: %s%d%s%s}"
              .formatted(
                  i,
                  List.of("u", "i", "flag").get(random.nextInt(3)),
                  width,
                  keys,
                  width % 8 == 0 ? ", order: little" : ""));
      bits += keys.contains("peek") ? 0 : width;
    }
    // A first field of varying size leaves no other at a fixed place.
    Path mission =
        Files.writeString(
            folder.resolve("m.yaml"),
            """
        extends: generic
        blocks: {all: [%s, {spare: %d}]}
        layouts:
          fixed: {match: {apid: 1}, fields: [{use: all}]}
          general: {match: {apid: 2}, fields: [{spare: rest - rest}, {use: all}]}
        """
                .formatted(fields, 64 + Math.floorMod(-bits, 8)));
    List<byte[]> packets = new ArrayList<>();
    for (int count = 0; count < 1500; count++) {
      byte[] body = new byte[8 + (bits + 7) / 8];
      random.nextBytes(body);
      packets.addAll(List.of(Wire.ccsds(1, count, body), Wire.ccsds(2, count, body)));
    }
    Products products = Cli.processPackets(folder, packets, "--mission", mission);
    assertThat(products.decoded("tm_fixed"))
        .hasSize(1500)
        .isEqualTo(products.decoded("tm_general"));
  }
}
