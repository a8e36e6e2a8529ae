package pdgs.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.decode.Decoded.packet;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.base.Tally.Measure;

/** Which packets give rows, and how the rest are counted. */
class BatchDecoderTest {
  @TempDir Path folder;

  @Test
  void aPacketOfTheWrongSizeIsCountedAndGivesNoRow() {
    Decoded decoded =
        Decoded.of(folder, "- {name: a, type: u16}", "0001", "02", "03", "000400", "0005");

    assertThat(decoded.column("a")).containsExactly(1, 5);
    assertThat(decoded.column("sequence_count")).containsExactly(0, 4);
    assertThat(decoded.counted(Measure.DECODED)).isEqualTo(Map.of("tm_p", 2L));
    assertThat(decoded.counted(Measure.MISMATCHES))
        .isEqualTo(
            Map.of(
                "tm_p: 9 bytes where the layout has 10", 2L,
                "tm_p: 11 bytes where the layout has 10", 1L));
  }

  /** All are of one size, so the first must not vouch for the others. */
  @Test
  void aCountThatDoesNotFitItsPacketLeavesNoPartOfARow() {
    Decoded decoded =
        Decoded.of(
            folder,
            """
            - {name: n, type: u8}
            - {name: words, type: u8, count: n}
            - {name: tail, type: u8}
            """,
            "02 0102 03",
            "04 0405 06",
            "03 0708 09",
            "01 0a0b 0c",
            "02 0d0e 0f");

    assertThat(decoded.column("words")).containsExactly(List.of(1, 2), List.of(13, 14));
    assertThat(decoded.column("tail")).containsExactly(3, 15);
    assertThat(decoded.counted(Measure.MISMATCHES))
        .isEqualTo(
            Map.of(
                "tm_p: words overruns the packet", 1L,
                "tm_p: tail overruns the packet", 1L,
                "tm_p: bytes are left after the last field", 1L));
  }

  @Test
  void aSizeMustHoldWholeElements() {
    Decoded decoded = Decoded.of(folder, "- {name: words, type: u16, size: rest}", "000102");

    assertThat(decoded.rows()).isEmpty();
    assertThat(decoded.counted(Measure.MISMATCHES))
        .isEqualTo(Map.of("tm_p: words does not hold a whole number of elements", 1L));
  }

  @Test
  void trailingBytesAreCountedWhereTheLayoutAllowsThem() {
    Decoded decoded =
        Decoded.ofLayouts(
            folder,
            "p: {match: {apid: 1}, allow_trailing: true, fields: [{name: a, type: u8}]}",
            packet(1, 0, "01 ffffff"),
            packet(1, 1, "02 ffffff"),
            packet(1, 2, "03"));

    assertThat(decoded.column("a")).containsExactly(1, 2, 3);
    assertThat(decoded.counted(Measure.LONG_PACKETS)).isEqualTo(Map.of("tm_p", 2L));
    assertThat(decoded.counted(Measure.TRAILING_BYTES)).isEqualTo(Map.of("tm_p", 6L));
  }

  @Test
  void theApidGivesTheUnitAndAStrangerIsCounted() {
    Decoded decoded =
        Decoded.ofLayouts(
            folder,
            "p: {units: {1: 10, 2: 20}, fields: [{name: a, type: u8}]}",
            packet(10, 7, "01"),
            packet(20, 16_383, "02"),
            packet(30, 0, "03"));

    assertThat(decoded.column("apid")).containsExactly(10, 20);
    assertThat(decoded.column("unit")).containsExactly(1, 2);
    assertThat(decoded.column("sequence_count")).containsExactly(7, 16_383);
    assertThat(decoded.counted(Measure.NO_LAYOUT)).isEqualTo(Map.of("APID 30", 1L));
  }

  /** Each layout holds its columns back, and must give them up before the other's row. */
  @Test
  void layoutsThatShareATableKeepTheirRowsInOrder() {
    Decoded decoded =
        Decoded.ofLayouts(
            folder,
            """
            p: {match: {apid: 1, id: 1}, table: t, fields: [{name: id, type: u8}, {name: a, type: u8}]}
            q: {match: {apid: 1, id: 2}, table: t, fields: [{name: id, type: u8}, {name: a, type: i8}]}
            """,
            packet(1, 0, "01 ff"),
            packet(1, 1, "02 ff"),
            packet(1, 2, "01 fe"));

    assertThat(decoded.column("a")).containsExactly(255, -1, 254);
  }
}
