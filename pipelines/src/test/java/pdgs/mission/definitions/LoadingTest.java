package pdgs.mission.definitions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pdgs.mission.definitions.Xtce.entries;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.base.Failure;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.time.Utc;

class LoadingTest {
  @TempDir Path folder;

  private Mission load(byte[] bytes) throws IOException {
    return MissionSource.of(
            "generic",
            Utc.BUILT_IN,
            null,
            List.of(Files.write(folder.resolve("d.def"), bytes).toString()))
        .mission();
  }

  private void assertRefused(String text, String... words) {
    assertThatThrownBy(() -> load(text.getBytes(UTF_8)))
        .isInstanceOf(Failure.class)
        .hasMessageContaining("d.def")
        .hasMessageContainingAll(words);
  }

  @Test
  void anExternalEntityIsRefused() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "content");
    assertRefused(
        "<!DOCTYPE a [<!ENTITY e SYSTEM '"
            + other.toUri()
            + "'>]><SpaceSystem name='a'>&e;</SpaceSystem>",
        "d.def:1:",
        "DOCTYPE is refused");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
  <IntegerDataEncoding encoding='BCD'/> | BCD
  <IntegerDataEncoding bitOrder='leastSignificantBitFirst'/> | bitOrder
  <IntegerDataEncoding sizeInBits='32' byteOrder='2,3,0,1'/> | byte order
  <FloatDataEncoding encoding='DEC'/> | DEC
  <IntegerDataEncoding><DefaultCalibrator><MathOperationCalibrator><ParameterInstanceRefOperand/></MathOperationCalibrator></DefaultCalibrator></IntegerDataEncoding> | ParameterInstanceRefOperand
  <IntegerDataEncoding><FromBinaryTransformAlgorithm/></IntegerDataEncoding> | FromBinaryTransformAlgorithm
  """)
  void anUnsupportedEncodingIsNamedWithItsLine(String encoding, String name) {
    assertRefused(
        new Xtce().parameter("A", "Float", encoding).packet("P", 1, entries("A")).text(""),
        "d.def:6:",
        name,
        "not supported");
  }

  @Test
  void unsupportedEntriesAndCriteriaAreNamed() {
    assertRefused(
        new Xtce().packet("P", 1, "<ParameterSegmentRefEntry/>").text(""),
        "d.def:7:",
        "ParameterSegmentRefEntry");
    assertRefused(
        new Xtce().packet("P", 1, Xtce.entry("Length", Xtce.location("nextEntry", 0))).text(""),
        "nextEntry");
    assertRefused(
        new Xtce().derived("P", "Header", "<CustomAlgorithm/>", "").text(""), "CustomAlgorithm");
    assertRefused(
        new Xtce().packet("P", 1, entries("Lenght")).text(""), "nearest known one is 'Length'");
  }

  @Test
  void cyclesAndDepthAreRefused() {
    assertRefused(new Xtce().derived("P", "Q", "", "").derived("Q", "P", "", "").text(""), "cycle");
    assertRefused(
        new Xtce()
            .add(
                "<SequenceContainer name='Q'><EntryList><ContainerRefEntry containerRef='Q'/></EntryList></SequenceContainer>")
            .packet("P", 1, "<ContainerRefEntry containerRef='Q'/>")
            .text(""),
        "cycle");
    assertRefused(
        new Xtce()
            .parameter("A", "Integer", "baseType='A_t'", "")
            .packet("P", 1, entries("A"))
            .text(""),
        "cycle");
    assertRefused("<a>".repeat(100), "64 deep");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32BE", "ISO-8859-7", "Shift_JIS"})
  void anyDeclaredEncodingIsRead(String charset) throws IOException {
    String text =
        "<?xml version='1.0' encoding='"
            + charset
            + "'?>"
            + new Xtce()
                .parameter(
                    "A", "Integer", "<UnitSet><Unit>\u03A9</Unit></UnitSet><IntegerDataEncoding/>")
                .packet("P", 1, entries("A"))
                .text("");
    var field =
        load(text.getBytes(Charset.forName(charset)))
            .catalogue()
            .type("p")
            .orElseThrow()
            .layout()
            .fields()
            .get(4);
    assertThat(field.unit() + " " + field.doc()).isEqualTo("\u03A9 The A");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  a,uintt,8 | nearest known one is 'uint'
  a,uint,8.5 | whole number
  a,uint(n),8 | earlier integer field 'n'
  a,float,24 | 32 or 64
  a,uint,8,2 | 'scale' is not supported
  """)
  void aWrongRowIsNamed(String row, String cause) {
    assertRefused("title\nname,data_type,bit_length,scale\n\n" + row, "d.def:4:", cause);
  }

  @Test
  void theDigestFollowsTheText() throws IOException {
    assertThat(load("name,data_type,bit_length\na,uint,8".getBytes(UTF_8)).digest())
        .isNotEqualTo(load("name,data_type,bit_length\na,int,8".getBytes(UTF_8)).digest());
  }
}
