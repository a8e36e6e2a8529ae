package pdgs.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lists, groups, conditions and text: the fields whose place or presence depends on others. */
class StructuresTest {
  @TempDir Path folder;

  @Test
  void aListIsAsLongAsItsCountItsSizeOrTheRest() {
    Decoded decoded =
        Decoded.of(
            folder,
            """
            - {name: n, type: u8, hidden: true}
            - {name: counted, type: u12, count: 2 * n}
            - {name: sized, type: i16, size: 4}
            - {name: others, type: u8, count: rest}
            """,
            "01 123abc 0001ffff 070809",
            "00 00020003");

    assertThat(decoded.column("counted")).containsExactly(List.of(0x123, 0xabc), List.of());
    assertThat(decoded.column("sized")).containsExactly(List.of(1, -1), List.of(2, 3));
    assertThat(decoded.column("others")).containsExactly(List.of(7, 8, 9), List.of());
    assertThat(decoded.rows().get(0)).doesNotContainKey("n");
  }

  @Test
  void eachGroupInAListHasItsOwnCount() {
    Decoded decoded =
        Decoded.of(
            folder,
            """
            - {name: n, type: u8}
            - name: blocks
              count: n
              fields:
                - {name: m, type: u8}
                - {name: words, type: u8, count: m}
            """,
            "03 020a0b 00 010c",
            "01 010d");

    assertThat(decoded.column("blocks"))
        .containsExactly(
            List.of(
                Map.of("m", 2, "words", List.of(10, 11)),
                Map.of("m", 0, "words", List.of()),
                Map.of("m", 1, "words", List.of(12))),
            List.of(Map.of("m", 1, "words", List.of(13))));
  }

  @Test
  void aFieldWhoseConditionFailsIsNullAndTakesNoRoom() {
    Decoded decoded =
        Decoded.of(
            folder,
            """
            - {name: mode, type: u8}
            - {name: word, type: u16, when: {mode: 1..2}}
            - {name: pair, when: {mode: [2, 5]}, fields: [{name: x, type: u4}, {name: y, type: u4}]}
            - {name: tail, type: u8}
            """,
            "00 a0",
            "01 0102 a1",
            "02 0304 56 a2",
            "03 a3",
            "05 78 a4");

    assertThat(decoded.column("word")).containsExactly(null, 258, 772, null, null);
    assertThat(decoded.column("pair"))
        .containsExactly(null, null, Map.of("x", 5, "y", 6), null, Map.of("x", 7, "y", 8));
    assertThat(decoded.column("tail")).containsExactly(160, 161, 162, 163, 164);
  }

  @Test
  void anAbsentCountIsZeroAndNotTheLastPackets() {
    Decoded decoded =
        Decoded.of(
            folder,
            """
            - {name: more, type: u8}
            - {name: n, type: u8, when: {more: 1}}
            - {name: words, type: u8, count: n}
            """,
            "01 02 0a0b",
            "00");

    assertThat(decoded.column("words")).containsExactly(List.of(10, 11), List.of());
  }

  @Test
  void textEndsAtItsFirstZeroButBytesDoNot() {
    Decoded decoded =
        Decoded.of(
            folder,
            """
            - {name: label, type: text, size: 4}
            - {spare: 4}
            - {name: shifted, type: text, size: 2}
            - {spare: 4}
            - {name: dump, type: bytes, size: rest}
            """,
            "4f4b0058 f4869f 01000203",
            "c2b04321 041420");

    assertThat(decoded.column("label")).containsExactly("OK", "°C!");
    assertThat(decoded.column("shifted")).containsExactly("Hi", "AB");
    assertThat(decoded.column("dump")).containsExactly("01000203", "");
  }

  @Test
  void aPeekLeavesItsBitsToTheNextField() {
    Decoded decoded =
        Decoded.of(
            folder,
            """
            - {name: last, type: u8, at: 64, peek: true}
            - {name: head, type: bytes, size: 1, peek: true}
            - {name: word, type: u16}
            - {name: tail, type: bytes, size: 1}
            """,
            "0102 03");

    assertThat(decoded.rows().get(0))
        .contains(entry("last", 3), entry("head", "01"), entry("word", 258), entry("tail", "03"));
  }

  @Test
  void aTagIsFoundInAnyOrderAndAShortValueGainsZeros() {
    Decoded decoded =
        Decoded.of(
            folder,
            """
            - {name: a, type: u16, tag: 1}
            - {name: b, type: u8, tag: 2}
            - {name: all, type: bytes, size: rest, hidden: true}
            """,
            "01 00000002 0102  02 00000001 03",
            "02 00000001 04  01 00000001 05",
            "02 00000001 06");

    assertThat(decoded.column("a")).containsExactly(258, 5, null);
    assertThat(decoded.column("b")).containsExactly(3, 4, 6);
  }

  @Test
  void aTimeFieldGivesGpsNanoseconds() {
    Decoded decoded = Decoded.of(folder, "- {name: fix, type: cuc4.1, clock: gps}", "00000100 40");

    assertThat(decoded.column("fix")).containsExactly(256_250_000_000L);
  }
}
