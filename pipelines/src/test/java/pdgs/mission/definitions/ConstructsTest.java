package pdgs.mission.definitions;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.mission.definitions.Xtce.compare;
import static pdgs.mission.definitions.Xtce.dynamic;
import static pdgs.mission.definitions.Xtce.entries;
import static pdgs.mission.definitions.Xtce.entry;
import static pdgs.mission.definitions.Xtce.fixed;
import static pdgs.mission.definitions.Xtce.location;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/** Every construct against bytes worked out by hand, in one run. */
class ConstructsTest {
  private static final String U8 = "<IntegerDataEncoding/>";
  private static final String POINTS =
      "<SplinePoint raw='0' calibrated='0'/><SplinePoint raw='10' calibrated='100'/><SplinePoint raw='20' calibrated='120'/></SplineCalibrator></DefaultCalibrator>";

  private static Products products;

  private static String line(double slope) {
    return "<PolynomialCalibrator><Term exponent='1' coefficient='"
        + slope
        + "'/></PolynomialCalibrator>";
  }

  private static String context(String match, double slope) {
    return "<ContextCalibrator><ContextMatch>"
        + match
        + "</ContextMatch><Calibrator>"
        + line(slope)
        + "</Calibrator></ContextCalibrator>";
  }

  private static String equal(String name, int value) {
    return "<Condition><ParameterInstanceRef parameterRef='"
        + name
        + "'/><ComparisonOperator>==</ComparisonOperator><Value>"
        + value
        + "</Value></Condition>";
  }

  private static String time(int bits, String scale, String epoch) {
    return "<Encoding scale='"
        + scale
        + "'><IntegerDataEncoding sizeInBits='"
        + bits
        + "'/></Encoding><ReferenceTime><Epoch>"
        + epoch
        + "</Epoch></ReferenceTime>";
  }

  private static String xtce() {
    return new Xtce()
        .uint("N", 8)
        .uint("A", 8)
        .uint("B", 8)
        .parameter(
            "Little",
            "Integer",
            "<UnitSet><Unit>mV</Unit></UnitSet><IntegerDataEncoding sizeInBits='16' encoding='twosComplement' byteOrder='leastSignificantByteFirst'/><DefaultAlarm/>")
        .parameter("Heir", "Integer", "baseType='Little_t'", "")
        .parameter(
            "Real",
            "Float",
            "<FloatDataEncoding><ByteOrderList><Byte byteSignificance='0'/><Byte byteSignificance='1'/><Byte byteSignificance='2'/><Byte byteSignificance='3'/></ByteOrderList></FloatDataEncoding>")
        .parameter(
            "Mode",
            "Enumerated",
            U8
                + "<EnumerationList><Enumeration value='0' label='OFF'/><Enumeration value='1' maxValue='3' label='ON'/></EnumerationList>")
        .parameter("Ok", "Boolean", U8)
        .packet("Numbers", 1, entries("Little", "Heir", "Real", "Mode", "Ok"))
        .calibrated(
            "Square",
            "<DefaultCalibrator><PolynomialCalibrator><Term exponent='2' coefficient='0.5'/><Term exponent='0' coefficient='1'/></PolynomialCalibrator></DefaultCalibrator>")
        .calibrated("Lines", "<DefaultCalibrator><SplineCalibrator extrapolate='true'>" + POINTS)
        .calibrated("Steps", "<DefaultCalibrator><SplineCalibrator order='0'>" + POINTS)
        .calibrated(
            "Gain",
            "<DefaultCalibrator>"
                + line(2)
                + "</DefaultCalibrator><ContextCalibratorList>"
                + context(compare("Mode", "==", "ON"), 10)
                + context(
                    "<Comparison parameterRef='Gain' value='9' useCalibratedValue='false'/>", -1)
                + "</ContextCalibratorList>")
        .packet("Curves", 2, entries("Mode", "Square", "Lines", "Steps", "Gain"))
        .parameter(
            "Padded",
            "String",
            "<StringDataEncoding><SizeInBits><Fixed>"
                + fixed(24)
                + "</Fixed><TerminationChar>3B</TerminationChar></SizeInBits></StringDataEncoding>")
        .parameter(
            "Ended",
            "String",
            "<StringDataEncoding encoding='UTF-16BE'><SizeInBits><TerminationChar>0000</TerminationChar></SizeInBits></StringDataEncoding>")
        .parameter(
            "Led",
            "String",
            "<StringDataEncoding><Variable maxSizeInBits='80'><LeadingSize sizeInBitsOfSizeTag='8'/></Variable></StringDataEncoding>")
        .parameter(
            "Blob",
            "Binary",
            "<BinaryDataEncoding><SizeInBits>"
                + dynamic("N", 4, 0)
                + "</SizeInBits></BinaryDataEncoding>")
        .packet("Texts", 3, entries("Padded", "Ended", "Led", "N", "Blob"))
        .parameter("Time", "AbsoluteTime", time(32, "1", "UNIX"))
        .parameter("Fine", "AbsoluteTime", time(16, "0.001", "GPS"))
        .parameter(
            "Span", "RelativeTime", "<Encoding units='minutes' scale='0.5'>" + U8 + "</Encoding>")
        .packet("Times", 4, entries("Time", "Fine", "Span"))
        .parameter(
            "Grid",
            "Array",
            "arrayTypeRef='A_t'",
            "<DimensionList><Dimension><StartingIndex>"
                + fixed(0)
                + "</StartingIndex><EndingIndex>"
                + dynamic("N", 1, -1)
                + "</EndingIndex></Dimension></DimensionList>")
        .parameter(
            "Both",
            "Aggregate",
            "<MemberList><Member name='X' typeRef='A_t'/><Member name='Y' typeRef='Ok_t'/></MemberList>")
        .add(
            "<SequenceContainer name='Pair'><EntryList>"
                + entries("A", "B")
                + "</EntryList></SequenceContainer>")
        .packet(
            "Lists",
            5,
            entries("N", "Grid")
                + "<ContainerRefEntry containerRef='Pair'><RepeatEntry><Count>"
                + dynamic("N", 1, 0)
                + "</Count></RepeatEntry></ContainerRefEntry><ContainerRefEntry containerRef='Pair'><IncludeCondition>"
                + compare("N", ">=", 1)
                + "</IncludeCondition></ContainerRefEntry>"
                + entries("Both"))
        .packet(
            "Places",
            6,
            entry("A", location("containerStart", 56))
                + entry("B", location("previousEntry", 8))
                + entry("A", location("previousEntry", -32)))
        .packet("Base", 7, entries("Mode", "Square"))
        .derived(
            "On",
            "Base",
            "<ComparisonList>"
                + compare("Mode", "!=", "OFF")
                + compare("Square", "<", 9)
                + "</ComparisonList>",
            entries("A"))
        .derived("Deeper", "On", compare("A", "<=", 1), "")
        .uint("C", 8)
        .derived(
            "Either",
            "Header",
            "<BooleanExpression><ORedConditions>"
                + equal("APID", 8)
                + "<ANDedConditions>"
                + equal("APID", 9)
                + equal("C", 1)
                + "</ANDedConditions></ORedConditions></BooleanExpression>",
            entries("C"))
        .text(
            new Xtce()
                .derived("Inner", "../Header", compare("/Sat/APID", "==", 10), entries("A"))
                .text("")
                .replace("name='Sat'", "name='Sub'"));
  }

  @BeforeAll
  static void run(@TempDir Path folder) throws IOException {
    List<byte[]> packets = new ArrayList<>();
    for (String packet :
        List.of(
            "1:feff 0201 0000c03f 02 80",
            "2:02 04 0f 0f 03",
            "2:00 00 19 19 03",
            "2:00 00 0a 14 09",
            "3:613b7a 010000410000 026869 04 4142",
            "3:613b7a 0000 00 03 41",
            "4:58684680 05dc 03",
            "5:02 0708 01020304 0506 0901",
            "5:00 0900",
            "6:01 02 03 04",
            "7:00 00",
            "7:01 03 05",
            "7:01 03 01",
            "7:01 04 05",
            "8:05",
            "9:01",
            "9:02",
            "10:2a",
            "11:02 0a0b feff 01020304 ff 6f6b 3fc00000 00010002 07 0000000000")) {
      String[] parts = packet.split(":", 2);
      packets.add(Wire.ccsds(Integer.parseInt(parts[0]), packets.size(), Wire.hex(parts[1])));
    }
    String csv =
        """
    Field list;;;

     Name ;DATA_TYPE;Bit_Length;byte_order
    N;uint;8,0
    Values;"uint(N)";8
    Date;INT;16;little
    Grid;uint(2, 2);8
    ;fill;8
    Word;str;1,6E+01
    Real;float;32
    More;uint(expand);16
    Last;uint;8
    ;fill;40
    """;
    products =
        Cli.processPackets(
            folder,
            packets,
            "--definitions",
            Files.writeString(folder.resolve("a.txt"), xtce()),
            "--definitions",
            Files.writeString(folder.resolve("My List.csv"), csv));
  }

  private static List<String> rows(String table) {
    return products.rows(
        "select * exclude (time, gps_ns, apid, sequence_count, date, flags, apid_field, sequence, length) from $tm_"
            + table
            + " order by sequence_count");
  }

  @Test
  void numbers() {
    assertThat(rows("numbers")).containsExactly("-2 258 1.5 2 ON true");
  }

  @Test
  void calibrators() {
    assertThat(rows("curves"))
        .containsExactly(
            "2 ON 9.0 110.0 100.0 30.0", "0 OFF 1.0 130.0 NaN 6.0", "0 OFF 1.0 100.0 120.0 -9.0");
  }

  @Test
  void textAndBytes() {
    assertThat(products.rows("select padded, ended, led, hex(blob) from $tm_texts"))
        .containsExactly("a \u0100A hi 4142");
    assertThat(products.run().err()).contains("blob overruns");
  }

  /** 2017-01-01 is 1,167,264,000 s of calendar after the GPS epoch, and 18 leap seconds. */
  @Test
  void times() {
    assertThat(rows("times")).containsExactly("1167264018000000000 1500000000 90.0");
  }

  @Test
  void listsAndConditions() {
    assertThat(
            products.rows(
                "select grid::varchar, pair::varchar, a, b, \"both\"::varchar from $tm_lists order by sequence_count"))
        .containsExactly(
            "[7, 8] [{'a': 1, 'b': 2}, {'a': 3, 'b': 4}] 5 6 {'x': 9, 'y': true}",
            "[] [] null null {'x': 9, 'y': false}");
  }

  @Test
  void locations() {
    assertThat(products.rows("select a, b, a_2 from $tm_places")).containsExactly("2 4 1");
  }

  @Test
  void theMostDerivedContainerWins() {
    assertThat(rows("base")).containsExactly("0 OFF 1.0");
    assertThat(rows("on")).containsExactly("1 ON 5.5 5");
    assertThat(rows("deeper")).containsExactly("1 ON 5.5 1");
    assertThat(rows("either")).containsExactly("5", "1");
    assertThat(rows("inner")).containsExactly("42");
    assertThat(products.tables()).doesNotContain("tm_header", "tm_pair");
  }

  @Test
  void aFieldListTakesThePacketsThatItFits() {
    assertThat(products.decoded("tm_my_list"))
        .containsExactly(
            "{'n': 2, 'values': [10, 11], 'date_field': -2, 'grid': [[1, 2], [3, 4]], 'word': ok, 'real': 1.5, 'more': [1, 2], 'last': 7}");
  }
}
