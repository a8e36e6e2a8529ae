package pdgs.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.base.Failure;
import pdgs.ingest.detect.Encoding;
import pdgs.testing.SamplePackets;
import pdgs.testing.StoreReading;
import pdgs.testing.Wire;

class TextStoreTest {
  private static final List<byte[]> PACKETS = SamplePackets.of(121);
  private static final byte[] STORE = SamplePackets.store(PACKETS);
  private static final List<String> LINES = StoreReading.hex(PACKETS);
  private static final HexFormat SPACED = HexFormat.ofDelimiter(" ");

  @TempDir Path folder;

  private StoreReading read(String text) {
    return StoreReading.of(folder, text.getBytes(UTF_8));
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(joining("\n", "", "\n"));
  }

  private static List<String> wrapped(String text, int width) {
    return new ArrayList<>(List.of(text.replaceAll("(.{" + width + "})", "$1\n").split("\n")));
  }

  /** In a template, 1 is the packet's number, and 2 to 7 are its bytes in different styles. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "%2$s",
        "%2$S\r",
        "0x%2$s",
        "  %3$s  \n",
        "%4$s",
        "{%5$s},",
        "%6$s",
        "%7$s",
        "\"%2$s\"",
        "# packet %1$d\n%3$s // sound",
        "2025-03-01T12:00:00.%1$03dZ %2$s",
        "2025-03-01 12:00:00 %3$s",
        "12:00:00 %4$s",
        "[12:00:00.%1$d] TM: %3$s",
        "1740830%1$03d %2$s",
        "1740830%1$03d %3$s",
        "1740830400.%1$d,%2$s",
        "%1$d %3$s",
        "%1$04x %2$s",
        "%1$d;%2$s;OK",
        "%2$s,%1$d",
        "#%1$d\t%2$s",
        "packet %1$d: %6$s",
        "n=%1$d data=%2$s",
        "TM:%3$s",
        "n=%1$02d %3$s"
      })
  void readsAPacketALine(String template) {
    String text =
        lines(
            PACKETS.size(),
            i ->
                template.formatted(
                    i,
                    LINES.get(i),
                    SPACED.formatHex(PACKETS.get(i)),
                    HexFormat.ofDelimiter(":").formatHex(PACKETS.get(i)),
                    HexFormat.ofDelimiter(", ").withPrefix("0x").formatHex(PACKETS.get(i)),
                    LINES.get(i).replaceAll("(....)", "$1 "),
                    LINES.get(i).replaceFirst("(....)(....)(....)", "$1 $2 $3 ")));

    StoreReading read = read(text);

    read.assertClean(PACKETS);
    assertThat(read.inputBytes).isEqualTo(text.length());
  }

  @ParameterizedTest
  @CsvSource({"'',60", "'',2", "' ',48", "':',45", "'-',48", "',',30"})
  void readsWrappedLines(String separator, int width) {
    String text = HexFormat.ofDelimiter(separator).formatHex(STORE);
    read(String.join("\r", wrapped(text, width))).assertClean(PACKETS);
  }

  @Test
  void readsPacketsThatGoOnBelowTheirLabel() {
    read(lines(
            PACKETS.size(),
            i ->
                "TM "
                    + i
                    + ": "
                    + String.join("\n  ", wrapped(SPACED.formatHex(PACKETS.get(i)), 48))))
        .assertClean(PACKETS);
  }

  @ParameterizedTest
  @CsvSource({"'',''", "' ',0x", "':',''"})
  @Tag("slow")
  void readsOneLineOfAnyLength(String separator, String prefix) {
    List<byte[]> many = SamplePackets.of(20_000);
    read(" "
            + HexFormat.ofDelimiter(separator)
                .withPrefix(prefix)
                .formatHex(SamplePackets.store(many)))
        .assertClean(many);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16LE,false", "UTF-16BE,true", "UTF-16BE,false"})
  void readsAnyCharacterSetGzippedOrNot(String charset, boolean marked) {
    byte[] text =
        ((marked ? "\uFEFF" : "") + "# Prüfstand\r\n" + String.join("\r\n", LINES))
            .getBytes(Charset.forName(charset));
    StoreReading.of(folder, text).assertClean(PACKETS);
    StoreReading.of(folder, Wire.gzip(text)).assertClean(PACKETS);
  }

  /** In a template, 1 is the offset, 2 to 4 the bytes, and 5 characters that look like bytes. */
  private static List<String> dump(byte[] store, String template) {
    List<String> lines = new ArrayList<>();
    for (int at = 0; at < store.length; at += 16) {
      byte[] row = Arrays.copyOfRange(store, at, Math.min(at + 16, store.length));
      String digits = HexFormat.of().formatHex(row);
      lines.add(
          template.formatted(
              at,
              SPACED.formatHex(row),
              digits.replaceAll("(....)", "$1 ").strip(),
              (digits + "00".repeat(row.length % 2)).replaceAll("(..)(..)", " $2$1"),
              at % 80 == 0 || row.length < 16 ? "ab cd" : ".d..+."));
    }
    return lines;
  }

  @ParameterizedTest
  @CsvSource({
    "'%1$08x: %3$-39s  %5$s',''",
    "'%1$08x  %2$-48s |%5$s|',%08x",
    "'%1$07o %2$s',%07o",
    "'%1$07d %2$s',%07d",
    "'%1$07x%4$s',%07x",
    "'\t0x%1$04x:  %3$-39s  %5$s',''"
  })
  void readsDumps(String template, String last) {
    List<byte[]> packets = PACKETS.subList(0, 119);
    byte[] store = SamplePackets.store(packets);
    assertThat(store.length).isOdd();

    read(String.join("\n", dump(store, template)) + "\n" + last.formatted(store.length))
        .assertClean(packets);
  }

  @Test
  void readsADumpOfEachPacket() {
    read(lines(PACKETS.size(), i -> String.join("\n", dump(PACKETS.get(i), "%1$04x  %2$s")) + "\n"))
        .assertClean(PACKETS);
  }

  @Test
  void fillsInTheLinesThatADumpStars() {
    List<byte[]> packets = new ArrayList<>(List.of(Wire.ccsds(0x0801, 0, new byte[1018])));
    packets.addAll(PACKETS);
    List<String> lines = dump(SamplePackets.store(packets), "%1$06x %2$s");
    lines.subList(2, 64).clear();
    lines.add(2, "*");

    read(String.join("\n", lines)).assertClean(packets);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0%s", "%szz", "zz %s", "%s zz 0864c0000000aa", "#%s", "link lost"})
  void aBadLineCostsItselfAndIsNamed(String damage) {
    List<String> lines = new ArrayList<>(LINES);
    lines.set(40, damage.formatted(lines.get(40)));

    StoreReading read = read(String.join("\n", lines));

    assertThat(read.notHex).containsExactly(lines.remove(40));
    assertThat(read.packets).isEqualTo(lines);
    assertThat(read.notes).singleElement().asString().contains("1 line", "line 41");
  }

  @Test
  void aBadByteDoesNotMakeALabelOfThoseBeforeIt() {
    StoreReading read =
        read(
            lines(
                PACKETS.size(),
                i -> "TM " + (i == 7 ? "08 6? " : "") + SPACED.formatHex(PACKETS.get(i))));

    assertThat(read.packets).hasSize(PACKETS.size() - 1).doesNotContain(LINES.get(7));
    assertThat(read.notHex).hasSize(1);
  }

  /** The line is as long as two packets, so the lengths still chain without it. */
  @Test
  void noPacketIsSplicedAcrossABadLine() {
    List<String> lines = wrapped("00".repeat(137) + String.join("", LINES), 2 * 157);
    lines.set(0, lines.get(0).substring(2 * 137));
    lines.set(20, lines.get(20).substring(1));

    StoreReading read = read(String.join("\n", lines));

    assertThat(read.packets).isSubsetOf(LINES).hasSize(PACKETS.size() - 3);
    assertThat(read.notes).singleElement().asString().contains("line 21");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDumpsOffsetsShowWhatIsMissing(boolean wholeLine) {
    List<String> lines = dump(STORE, "%1$06x %2$s");
    lines.set(100, wholeLine ? "" : lines.get(100).replaceFirst(" ..", ""));

    StoreReading read = read(String.join("\n", lines));

    assertThat(read.packets).isSubsetOf(LINES).hasSizeGreaterThan(PACKETS.size() - 4);
    assertThat(read.notes).singleElement().asString().contains("line 101");
  }

  /** In a template, 1 is a count, 2 a random number and 3 a digest. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "A decade of bad coffee faded, and we added %1$d beds.",
        "%2$d,%2$d,%2$d,%2$d,%2$d,%2$d",
        "00,00,40,%1$02d,00,00,10",
        "2025-03-01 12:00:00 INFO pass %1$d closed, session %3$.16s",
        "%3$s  pass_%1$d.bin",
        "SHA256 (pass_%1$d.bin) = %3$s",
        "%3$s",
        "%3$.32s"
      })
  void otherTextIsRejectedWhole(String template) {
    Random random = new Random(1);
    String text =
        lines(
            3000,
            i -> {
              byte[] digest = new byte[32];
              random.nextBytes(digest);
              return template.formatted(
                  i % 100, 10 + random.nextInt(90), HexFormat.of().formatHex(digest));
            });

    StoreReading read = read(text);

    assertThat(read.packets).isEmpty();
    assertThat(read.rejectBytes).isEqualTo(text.length());
  }

  @Test
  void binaryPacketsAfterTextAreFound() {
    byte[] banner = "Recorded at the station.\n".repeat(1000).getBytes(UTF_8);
    assertThat(StoreReading.of(folder, Wire.concat(banner, STORE)).packets)
        .containsAll(LINES.subList(2, LINES.size()));
  }

  @Test
  void theUserOverrulesContent() {
    byte[] text = ("Nothing to see.\n".repeat(5000) + String.join("\n", LINES)).getBytes(UTF_8);
    assertThat(StoreReading.of(folder, text).packets).isEmpty();
    assertThat(StoreReading.of(folder, text, Encoding.HEX).packets).isEqualTo(LINES);
    assertThat(
            StoreReading.of(folder, String.join("\n", LINES).getBytes(UTF_8), Encoding.BINARY)
                .packets)
        .doesNotContainAnyElementsOf(LINES);
  }

  private static String reply(String prologue, IntFunction<String> packet) {
    return "<?xml version=\"1.0\"?>"
        + prologue
        + "<ns2:ResponsePart xmlns:ns2=\"http://edds.egos.esa/model\"><Response><PktRawResponse>"
        + lines(
            PACKETS.size(),
            i ->
                "<PktRawResponseElement packetID=\"%d\"><Packet>%s</Packet></PktRawResponseElement>"
                    .formatted(i, packet.apply(i)))
        + "</PktRawResponse></Response></ns2:ResponsePart>";
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s", "\n  %S\n", "<![CDATA[%s]]>", "<!-- 0864 -->%s"})
  void readsEddsReplies(String template) {
    read(reply("", i -> template.formatted(LINES.get(i)))).assertClean(PACKETS);
  }

  @Test
  void aBadElementCostsItself() {
    StoreReading read = read(reply("", i -> LINES.get(i).substring(i == 9 ? 1 : 0)));

    assertThat(read.notHex).containsExactly(LINES.get(9).substring(1));
    assertThat(read.packets).isSubsetOf(LINES).hasSize(LINES.size() - 1);
  }

  @Test
  void aReplyWithNoBytesSaysSo() {
    assertThat(read(reply("", i -> "")).notes).containsExactly("holds no hexadecimal bytes at all");
  }

  @Test
  void unsoundRepliesAreRefused() {
    String sound = reply("", LINES::get);
    assertRefused(sound.substring(0, sound.length() / 2), "cut short at line 61");
    assertRefused(
        reply("<!DOCTYPE a [<!ENTITY p \"" + LINES.get(0) + "\">]>", i -> "&p;"), "line 1");
    assertRefused(sound.replace("</PktRawResponse>", "<a>".repeat(100)), "64 deep");
    assertRefused(sound + "<!--" + "x".repeat(2 << 20), "over 1 MiB");
    assertRefused(reply("", i -> i == 0 ? "00".repeat(1 << 20) : ""), "up to 1 MiB");
  }

  private void assertRefused(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(Failure.class)
        .hasMessageContainingAll(folder.resolve("f").toString(), cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<Earth_Explorer_Header><Fixed_Header/></Earth_Explorer_Header>",
        "\uFEFF<?xml version='1.0'?>\n<!-- é --><e:Earth_Observation_Header xmlns:e='x'/>\n",
        "\n<?xml version='1.0'?><Earth_Explorer_Header/>"
      })
  void aProductsHeaderIsFraming(String header) {
    StoreReading read = read(header);

    read.assertClean(List.of());
    assertThat(read.framingBytes).isEqualTo(header.getBytes(UTF_8).length);
  }

  @Test
  void dataAfterAHeaderIsNotFraming() {
    byte[] header = ("<Earth_Explorer_Header/>" + " ".repeat(20_000)).getBytes(UTF_8);
    assertThat(StoreReading.of(folder, Wire.concat(header, STORE)).packets)
        .containsAll(LINES.subList(2, LINES.size()));
  }
}
