package pdgs.instruments.exomars;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.instruments.exomars.CassisWire.MIDNIGHT;
import static pdgs.instruments.exomars.CassisWire.science;
import static pdgs.instruments.exomars.CassisWire.timeCode;
import static pdgs.instruments.exomars.CassisWire.tlv;
import static pdgs.testing.Wire.concat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;

/** Windows put together from their pieces. Each case has a uid of its own. */
class CassisWindowTest {
  @TempDir static Path folder;
  private static Products products;

  /** A piece of window 1 of exposure 0, some seconds from midnight. */
  private static byte[] piece(int uid, long seconds, long total, long offset, String data) {
    return piece(uid, "01", "00", seconds, total, offset, data);
  }

  private static byte[] piece(
      int uid, String window, String exposure, long seconds, long total, long offset, String data) {
    return science(
        tlv(1, timeCode(MIDNIGHT + seconds)),
        tlv(2, "%08x".formatted(uid)),
        tlv(3, window),
        tlv(4, exposure),
        tlv(5, "03"),
        tlv(6, "%08x".formatted(total)),
        tlv(7, "%08x".formatted(offset)),
        tlv(0x10, data),
        tlv(8, "00"));
  }

  @BeforeAll
  static void process() throws IOException {
    Path input = Files.createDirectory(folder.resolve("input"));
    Files.write(
        input.resolve("a.bin"),
        concat(
            piece(1, 10, 6, 4, "0506"),
            piece(1, 10, 6, 0, "0102"),
            piece(1, 10, 6, 2, "0304"),
            piece(2, 20, 4, 0, "0102"),
            piece(2, 20, 4, 0, "0102"),
            piece(2, 21, 4, 0, "0102"),
            piece(2, 21, 4, 1, "0203"),
            piece(2, 22, 4, 2, "0304"),
            piece(3, 1, 4, 2, "0304"),
            piece(4, 40, 8, 2, "0304"),
            piece(4, 40, 8, 5, "06"),
            piece(5, 60, 4, 2, "0c0d"),
            piece(5, 60, 4, 0, "0a0b"),
            piece(5, 70, 1, 0, "ff"),
            piece(6, 80, 4, 0, "0102"),
            piece(6, 50_000, 4, 2, "0304"),
            piece(7, 90, 0xF000_0000L, 0, "01"),
            piece(8, 91, 2, 0xF000_0000L, "01"),
            piece(9, "01", "00", 92, 2, 0, "01"),
            piece(9, "02", "00", 92, 2, 0, "03"),
            piece(9, "01", "0100", 92, 1, 0, "05"),
            piece(9, "0001", "0000", 92, 2, 1, "02"),
            piece(9, "02", "00", 92, 2, 1, "04"),
            science(
                tlv(1, timeCode(MIDNIGHT)),
                tlv(2, "0000000a"),
                tlv(3, "01"),
                tlv(4, "00"),
                tlv(8, "01"),
                tlv(0x10, "01")),
            science(tlv(2, "0000000b"), tlv(3, "01"), tlv(4, "00"), tlv(0x10, "0102")),
            piece(12, 100, 6, 0, "010203040506"),
            piece(12, 101, 6, 1, "02"),
            piece(12, 102, 6, 4, "ffff")));
    Files.write(
        input.resolve("b.bin"),
        concat(
            piece(3, -2, 4, 0, "0102"),
            piece(2, 20, 4, 0, "0102"),
            piece(5, 50, 4, 0, "0102"),
            piece(5, 50, 4, 2, "0304")));
    products = Cli.process(input, folder.resolve("products"), "--mission", "cassis");
  }

  private static List<String> windows(int uid) {
    return products.rows(
        "select complete, hex(data), list_transform(missing_ranges, r -> r.start || '+' || r.length)::varchar"
            + " from $l1_cassis_window where uid = "
            + uid
            + " order by gps_ns, window_counter, sequence_counter");
  }

  @Test
  void piecesComeInAnyOrder() {
    assertThat(windows(1)).containsExactly("true 010203040506 []");
    assertThat(
            products.row(
                "select window_counter, sequence_counter, compression_ratio, total_data_length, pieces from $l1_cassis_window where uid = 1"))
        .isEqualTo("1 0 3 6 3");
  }

  @Test
  void doubledAndOverlappingPiecesMakeOneWindow() {
    assertThat(windows(2)).containsExactly("true 01020304 []");
  }

  @Test
  void aWindowAcrossFilesAndMidnightGoesToItsFirstDay() {
    assertThat(windows(3)).containsExactly("true 01020304 []");
    assertThat(products.row("select date from $l1_cassis_window where uid = 3"))
        .isEqualTo("2018-05-01");
  }

  @Test
  void missingBytesAreZerosAndListed() {
    assertThat(windows(4)).containsExactly("false 0000030400060000 [0+2, 4+1, 6+2]");
    assertThat(products.run().out() + products.run().err()).contains("incomplete item");
  }

  @Test
  void aKeyThatComesAgainStartsAnotherWindow() {
    assertThat(windows(5)).containsExactly("true 01020304 []", "true 0A0B0C0D []", "true FF []");
    assertThat(windows(6)).containsExactly("false 01020000 [2+2]", "false 00000304 [0+2]");
  }

  @Test
  void aShortPieceDoesNotHideAConflictWithTheLongOneAroundIt() {
    assertThat(windows(12)).containsExactly("true 010203040506 []", "false 00000000FFFF [0+4]");
  }

  @Test
  void gigabytesAreNotAllocated() {
    assertThat(windows(7)).containsExactly("false null [1+4026531839]");
    assertThat(windows(8)).containsExactly("false null [0+2]");
  }

  @Test
  void windowsAndExposuresInterleave() {
    assertThat(windows(9)).containsExactly("true 0102 []", "true 05 []", "true 0304 []");
  }

  @Test
  void aDumpIsNoWindow() {
    assertThat(windows(10)).isEmpty();
  }

  @Test
  void aFrameWithNoTimeOffsetOrTotalIsAWholeWindow() {
    assertThat(windows(11)).containsExactly("true 0102 []");
  }
}
