package pdgs.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.testing.Wire.hex;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.ParquetJava;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/** The layout model through a user's mission file, on bytes built here and read back by DuckDB. */
class DecoderTest {
  @TempDir Path folder;

  private Products process(String layouts, List<byte[]> packets) throws IOException {
    return Cli.processPackets(
        folder,
        packets,
        "--mission",
        Files.writeString(
            folder.resolve("m.yaml"), "extends: earthcare\nlayouts:\n" + layouts.indent(2)));
  }

  private static byte[] packet(int apid, int count, byte[] body) {
    return Wire.pus(apid, count, 1_424_822_400 + count / 1000.0, 250, 1, body);
  }

  /**
   * A table for each offset within a byte, with a signed and an unsigned field of every width at
   * that offset.
   */
  @Test
  void everyWidthOffsetSignAndByteOrder() throws IOException {
    Random random = new Random(1);
    StringBuilder layouts = new StringBuilder();
    List<byte[]> packets = new ArrayList<>();
    Map<Integer, List<String>> expected = new HashMap<>();
    for (int offset = 0; offset < 8; offset++) {
      layouts.append("t" + offset + ":\n  match: {apid: " + (100 + offset) + "}\n  fields:\n");
      for (int count = 0; count < 12; count++) {
        StringBuilder bits = new StringBuilder();
        StringJoiner values = new StringJoiner(" ");
        for (int width = 1; width <= 64; width++) {
          for (String type : width % 8 == 0 ? List.of("u", "i", "ul", "il") : List.of("u", "i")) {
            int spare = Math.floorMod(offset - bits.length(), 8);
            if (count == 0) {
              layouts.append(
                  "    - {spare: "
                      + spare
                      + "}\n    - {name: "
                      + type
                      + width
                      + ", type: "
                      + type.charAt(0)
                      + width
                      + (type.endsWith("l") ? ", order: little}\n" : "}\n"));
            }
            BigInteger half = BigInteger.TWO.pow(width - 1);
            BigInteger value =
                count < 4
                    ? List.of(
                            BigInteger.ZERO,
                            half,
                            half.subtract(BigInteger.ONE),
                            half.add(half).subtract(BigInteger.ONE))
                        .get(count)
                    : new BigInteger(width, random);
            String digits = value.setBit(width).toString(2).substring(1);
            bits.append("1".repeat(spare))
                .append(type.endsWith("l") ? reverseBytes(digits) : digits);
            values.add(
                (type.startsWith("i") && value.testBit(width - 1)
                        ? value.subtract(half.add(half))
                        : value)
                    .toString());
          }
        }
        byte[] body = new BigInteger("1" + bits + "0".repeat(-bits.length() & 7), 2).toByteArray();
        packets.add(packet(100 + offset, count, Arrays.copyOfRange(body, 1, body.length)));
        expected.computeIfAbsent(offset, key -> new ArrayList<>()).add(values.toString());
      }
    }

    Products products = process(layouts.toString(), packets);

    expected.forEach(
        (offset, rows) ->
            assertThat(
                    products.rows(
                        "select * exclude (time, gps_ns, apid, sequence_count, date) from $tm_t"
                            + offset))
                .isEqualTo(rows));
    assertThat(
            products.row(
                "select typeof(u31), typeof(u32), typeof(i32), typeof(u63), typeof(u64) from $tm_t0 limit 1"))
        .isEqualTo("INTEGER BIGINT INTEGER BIGINT DECIMAL(20,0)");
  }

  private static String reverseBytes(String bits) {
    return bits.isEmpty() ? "" : reverseBytes(bits.substring(8)) + bits.substring(0, 8);
  }

  @Test
  void floatsScalesNamesCodesTextAndTimes() throws IOException {
    Products products =
        process(
            """
        t:
          match: {apid: 100}
          fields:
            - {name: f, type: f32}
            - {name: d, type: f64, order: little}
            - {name: scaled, type: i16, scale: 0.1, offset: 20, missing: 0x8000}
            - {name: mode, type: u4, names: {1: safe}}
            - {name: label, type: text, size: 3}
            - {name: is_on, type: flag4}
            - {name: at_gps_ns, type: cuc4.1}
        """,
            List.of(
                packet(100, 0, hex("c0200000 000000000000f83f fff6 1 4f4b00 2 0000000280")),
                Wire.pusSinceBoot(
                    100,
                    1,
                    5,
                    250,
                    1,
                    hex("7fc00000 000000000000f07f 8000 2 616263 0 0000000280"))));

    assertThat(products.decoded("tm_t"))
        .containsExactly(
            "{'f': -2.5, 'd': 1.5, 'scaled': 19.0, 'mode': 1, 'mode_name': safe, 'label': OK, 'is_on': true, 'at_gps_ns': 2500000000}",
            "{'f': nan, 'd': inf, 'scaled': NULL, 'mode': 2, 'mode_name': NULL, 'label': abc, 'is_on': false, 'at_gps_ns': NULL}");
    assertThat(products.rows("select sequence_count from $tm_t where isnan(f) and f > 0"))
        .containsExactly("1");
    assertThat(products.run().err()).contains("tm_t.mode has 1 value with no known name");
  }

  @Test
  void nestedGroupsConditionsAndMisfits() throws IOException {
    Products products =
        process(
            """
        t:
          match: {apid: 100}
          fields:
            - {name: n, type: u8, hidden: true}
            - name: outer_list
              count: n
              fields:
                - {name: m, type: u8}
                - {name: inner_list, type: u8, missing: 255, count: 2 * m}
                - {name: extra, when: {m: 1}, fields: [{name: e, type: u8}]}
            - {name: samples, type: u12, count: rest}
        """,
            Stream.of(
                    "00",
                    "03 00 01 05ff 07 02 01020304 001002",
                    "ff 00",
                    "01 09 00",
                    "00 001002 00",
                    "01 00 fff0")
                .map(Wire::hex)
                .collect(
                    ArrayList::new,
                    (list, body) -> list.add(packet(100, list.size(), body)),
                    ArrayList::addAll));

    assertThat(products.decoded("tm_t"))
        .containsExactly(
            "{'outer_list': [], 'samples': []}",
            "{'outer_list': [{'m': 0, 'inner_list': [], 'extra': NULL}, {'m': 1, 'inner_list': [5, NULL], 'extra': {'e': 7}}, {'m': 2, 'inner_list': [1, 2, 3, 4], 'extra': NULL}], 'samples': [1, 2]}",
            "{'outer_list': [{'m': 0, 'inner_list': [], 'extra': NULL}], 'samples': [4095]}");
    assertThat(products.row("select count(*) from $l0_packets")).isEqualTo("6");
    assertThat(products.run().err())
        .contains(
            "tm_t: outer_list overruns the packet",
            "tm_t: outer_list.inner_list overruns the packet",
            "samples does not hold a whole number");
  }

  /**
   * Several pages, with runs, nulls, extreme differences, and a dictionary that fills up on the
   * way.
   */
  @Test
  void longColumnsSurviveEveryEncoding() throws IOException {
    Random random = new Random(2);
    List<byte[]> packets = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 40_000; i++) {
      long wide = i % 700 < 300 ? random.nextLong() : i;
      int narrow = i % 900 < 400 ? random.nextInt() : -1;
      short few =
          (short)
              (i > 20_000
                  ? random.nextInt(30_000)
                  : i % 500 < 100 ? random.nextInt(9) : i / 37 % 50);
      packets.add(
          packet(
              100, i, ByteBuffer.allocate(14).putLong(wide).putInt(narrow).putShort(few).array()));
      expected.add(wide + " " + (narrow == -1 ? null : narrow) + " " + few / 2.0);
    }

    Products products =
        process(
            "t: {match: {apid: 100}, fields: [{name: a, type: i64}, {name: b, type: i32, missing: -1}, {name: c, type: i16, scale: 0.5}]}",
            packets);

    assertThat(products.rows("select a, b, c from $tm_t")).isEqualTo(expected);
    assertThat(
            ParquetJava.read(products.root().resolve("tm_t")).stream()
                .map(row -> row.get("a") + " " + row.get("b") + " " + row.get("c"))
                .toList())
        .isEqualTo(expected);
  }
}
