package pdgs.instruments.exomars;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.instruments.exomars.NomadWire.copRow;
import static pdgs.instruments.exomars.NomadWire.fileChunk;
import static pdgs.instruments.exomars.NomadWire.fileHeader;
import static pdgs.instruments.exomars.NomadWire.packed;
import static pdgs.instruments.exomars.NomadWire.timed;
import static pdgs.instruments.exomars.NomadWire.uvis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

class NomadAssemblyTest {
  /** The clock's reading at 2016-03-14T00:00:00Z. */
  private static final double MIDNIGHT = 8746.806;

  private static final int DAY = 86_400;

  @TempDir static Path folder;
  private static Products products;

  /**
   * An observation around midnight on a day of its own. Each pixel holds its line's number, and the
   * counter wraps after the second packet.
   */
  private static List<byte[]> frames(
      int day, int mode, int lines, List<Integer> packing, double step, Set<Integer> lost) {
    List<byte[]> packets = new ArrayList<>();
    int columns = mode == 2 ? 131 : 1048;
    int index = 0;
    for (int frame = 0; frame < 3; frame++) {
      int line = 0;
      for (int k = 0; k < packing.size(); k++, index++) {
        int first = line;
        byte[] pixels =
            packed(mode == 2 ? 20 : 16, packing.get(k) * columns, i -> first + i / columns);
        double seconds = MIDNIGHT + 2 * DAY * day - 0.5 + 30 * frame + step * k;
        if (!lost.contains(index)) {
          packets.add(uvis(65_534 + index, seconds, copRow(mode, lines, 0x80), 4, pixels));
        }
        line += packing.get(k);
      }
    }
    return packets;
  }

  @BeforeAll
  static void process() throws IOException {
    List<byte[]> all = new ArrayList<>();
    all.addAll(frames(0, 0, 34, List.of(15, 15, 4), 1, Set.of()));
    all.addAll(frames(1, 2, 34, List.of(15, 15, 4), 0, Set.of()));
    all.addAll(frames(2, 2, 34, List.of(15, 15, 4), 1, Set.of(0, 4, 8)));
    all.addAll(frames(3, 2, 45, List.of(15, 15, 15), 0, Set.of(2, 3)));
    all.addAll(frames(4, 2, 45, List.of(15, 15, 15), 1, Set.of(0)));
    all.addAll(frames(5, 2, 20, List.of(15, 15), 0, Set.of(2)));
    all.addAll(frames(6, 1, 100, List.of(3), 0, Set.of(1)));
    all.addAll(frames(7, 2, 49, List.of(15, 15, 15, 4), 0, Set.of(0, 2, 4, 5, 6, 7, 8)));
    Collections.shuffle(all, new Random(1));
    Path input = Files.createDirectory(folder.resolve("in"));
    store(input, "a", all.subList(0, 2 * all.size() / 3));
    store(input, "b", all.subList(all.size() / 3, all.size()));
    store(
        input,
        "c",
        List.of(
            timed(11, 0, MIDNIGHT - 1),
            fileChunk(1, 2, "def"),
            fileHeader(1, 7, "WHOLE"),
            fileHeader(2, 7, "HOLED"),
            fileChunk(2, 1, "abc"),
            fileChunk(2, 3, "g"),
            fileChunk(3, 1, "abc"),
            fileHeader(4, 5, "CUT"),
            fileChunk(4, 1, "abc")));
    store(
        input,
        "d",
        List.of(
            timed(11, 1, MIDNIGHT + 1),
            fileChunk(1, 3, "g"),
            fileChunk(1, 2, "def"),
            fileChunk(1, 1, "abc")));
    products = Cli.process(input, folder.resolve("out"), "--mission", "nomad");
  }

  private static void store(Path input, String name, List<byte[]> packets) throws IOException {
    Files.write(input.resolve(name + ".bin"), Wire.concat(packets.toArray(byte[][]::new)));
  }

  /**
   * Each frame of an observation: whether it is complete, and its missing lines as start+length.
   */
  private static List<String> observation(int day) {
    return products.rows(
        """
        select complete, [r.start || '+' || r.length for r in missing_ranges]::varchar
        from $l1_nomad_uvis_frame where (date - date '2016-03-13') // 2 = %d order by gps_ns
        """
            .formatted(day));
  }

  @Test
  void framesSurviveDisorderCopiesFilesMidnightAndTheWrap() {
    assertThat(observation(0)).containsExactly("true []", "true []", "true []");
    assertThat(observation(1)).containsExactly("true []", "true []", "true []");
    assertThat(
            products.row(
                """
                select date, sequence_count, mode, acquisition_mode, data_type, v_start, v_end,
                  integration_time, lines, columns, pieces
                from $l1_nomad_uvis_frame order by gps_ns limit 1
                """))
        .isEqualTo("2016-03-13 65534 2 0 4 100 133 75 34 1048 3");
  }

  @Test
  void aLostFirstMiddleOrLastPacketLeavesItsLinesMissing() {
    assertThat(observation(2)).containsExactly("false [0+15]", "false [15+15]", "false [30+4]");
  }

  @Test
  void lossesShiftNothingWhereNoPacketIsShort() {
    assertThat(observation(3)).containsExactly("false [30+15]", "false [0+15]", "true []");
    assertThat(observation(4)).containsExactly("false [0+15]", "true []", "true []");
  }

  @Test
  void paddingIsDropped() {
    assertThat(observation(5)).containsExactly("true []", "false [0+15]", "true []");
  }

  @Test
  void aVerticallyBinnedPacketIsAFrame() {
    assertThat(observation(6)).containsExactly("true []", "true []");
  }

  @Test
  void aLaterShortPacketPlacesEarlierOnes() {
    assertThat(observation(7)).containsExactly("false [0+15, 30+15]", "false [0+15]");
  }

  @Test
  void everyPixelIsOnItsLineOrNullWhereThatIsMissing() {
    assertThat(
            products.row(
                """
                with frames as (select *, "columns" as width from $l1_nomad_uvis_frame),
                pixels as (
                  select gps_ns, unnest(pixels) as pixel, unnest(range(len(pixels))) // width as line
                  from frames)
                select (select count(*) from pixels where pixel <> line),
                  (select bool_and(len(pixels) = lines * width and len(pixels) - list_count(pixels)
                    = width * coalesce(list_sum([r.length for r in missing_ranges]), 0)) from frames)
                """))
        .isEqualTo("0 true");
  }

  @Test
  void filesAreKeptWholeOrWithTheirGaps() {
    assertThat(
            products.rows(
                """
                select file_id, name, size, complete, data::varchar,
                  [r.start || '+' || r.length for r in missing_ranges]::varchar
                from $l1_nomad_file order by file_id
                """))
        .containsExactly(
            "1 WHOLE 7 true abcdefg []",
            "2 HOLED 7 false abc\\x00\\x00\\x00g [3+3]",
            "3 null null false abc []",
            "4 CUT 5 false abc\\x00\\x00 [3+2]");
  }
}
