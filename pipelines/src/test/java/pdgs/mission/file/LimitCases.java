package pdgs.mission.file;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import pdgs.base.Failure;
import pdgs.flight.dynamics.IcgemReader;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.storage.Location;
import pdgs.time.ClockFile;
import pdgs.time.ClockKernel;
import pdgs.time.LeapSecondFile;
import pdgs.time.Utc;

/** Files at and beyond each limit. As a program it reads them all, and prints a line for each. */
final class LimitCases {
  static final String LOADS = "loads";

  enum Kind {
    MISSION,
    DEFINITIONS,
    CLOCK,
    LEAP_SECONDS,
    EOP,
    GRAVITY
  }

  record Case(Kind kind, String name, String outcome, Supplier<String> text) {}

  static final List<Case> ALL = new ArrayList<>();

  private static final int MIB = 1 << 20;
  private static final String GENERIC = "extends: generic\n";
  private static final String HEADER = "name,data_type,bit_length\n";
  private static final String BYTE =
      "<IntegerParameterType name='T'><IntegerDataEncoding sizeInBits='8'/></IntegerParameterType>";
  private static final String PARAMETER = "<Parameter name='P' parameterTypeRef='T'/>";
  private static final String ENTRY = "<ParameterRefEntry parameterRef='P'/>";
  private static final String KERNEL =
      "\\begindata\nSCLK_DATA_TYPE_1 = 1\nSCLK01_MODULI_1 = (4294967296 65536)\nSCLK_PARTITION_START_1 = 0\nSCLK_PARTITION_END_1 = 2.8E14\n";

  static {
    missions();
    xtce();
    fieldLists();
    timeFiles();
  }

  private LimitCases() {}

  private static void missions() {
    Kind kind = Kind.MISSION;
    add(kind, "bytes", "4,194,304 bytes", () -> "#".repeat(4 * MIB + 1));
    add(kind, "values on a line", "1,000,000 values", () -> "a: [" + "1,".repeat(1_900_000) + "]");
    add(kind, "values on lines", "1,000,000 values", () -> "a:\n" + "- 1\n".repeat(1_040_000));
    add(kind, "small maps", "1,000,000 values", () -> "a: [" + "{a},".repeat(1_000_000) + "]");
    add(
        kind,
        "values within",
        LOADS,
        () -> GENERIC + "blocks: {a: [" + "1,".repeat(999_000) + "]}");
    add(
        kind,
        "keys within",
        LOADS,
        () -> GENERIC + "blocks:\n" + each(400_000, i -> " " + Integer.toString(i, 36) + ": 1\n"));
    add(kind, "long comment", LOADS, () -> GENERIC + "#".repeat(4 * MIB - 100));
    add(
        kind,
        "long value",
        LOADS,
        () -> GENERIC + "blocks: {a: " + "x".repeat(4 * MIB - 100) + "}");
    add(
        kind,
        "long wrong value",
        "whole number",
        () -> GENERIC + "tlv_length_bytes: " + "x".repeat(3 * MIB));
    add(kind, "depth", "nested 40 deep", () -> "[".repeat(4 * MIB));
    add(
        kind,
        "depth by aliases",
        "nested 40 deep",
        () -> "a0: &a0 x\n" + each(50, i -> "a%d: &a%d [*a%d]\n".formatted(i + 1, i + 1, i)));
    add(
        kind,
        "aliased values",
        "1,000,000 values",
        () -> "a: &a [" + "1,".repeat(2000) + "]\nb: [" + "*a,".repeat(2000) + "]");
    add(
        kind,
        "aliased text",
        "32,000,000 characters",
        () -> "a: &a " + "x".repeat(MIB) + "\nb: [" + "*a,".repeat(900_000) + "]");
    add(kind, "one parent often", LOADS, () -> "extends: [" + "earthcare,".repeat(400_000) + "]");
    add(kind, "loop of parents", "8 deep", () -> "extends: given.yaml");
    add(
        kind,
        "many parents",
        "10,000 files",
        () -> "extends: [" + each(20_000, i -> i + "/../empty.yaml,") + "]");
    add(
        kind,
        "large parents",
        "2,000,000 values",
        () -> "extends: [" + each(100, i -> i + "/../large.yaml,") + "]");
    add(
        kind,
        "many definitions",
        "10,000 definitions",
        () -> GENERIC + "definitions:\n" + each(150_000, i -> " d" + i + ": {file: a}\n"));
    add(
        kind,
        "kinds",
        "1 to 100 kinds",
        () -> "packets:\n" + each(200_000, i -> " k" + i + ": {}\n"));
    add(kind, "packet size", "to 16777216", () -> "packets: {a: {size: 16777217, header: []}}");
    add(kind, "fields", "10000 fields", () -> layout(fields(100_000)));
    add(kind, "fields within", LOADS, () -> layout(fields(10_000)));
    add(
        kind,
        "groups",
        "8 deep",
        () -> layout("{name: g, fields: [".repeat(9) + fields(1) + "]}".repeat(9)));
    add(kind, "expression", "200 characters", () -> layout("{spare: " + "(".repeat(MIB) + "}"));
    add(kind, "blocks across layouts", "1,000,000 fields in all", () -> sharedBlock(50_000));
    add(kind, "blocks within", LOADS, () -> sharedBlock(20));
    add(
        kind,
        "nearest block",
        "unknown block",
        () ->
            layout("{use: " + "y".repeat(80) + "}")
                + "blocks:\n"
                + each(200_000, i -> " block_" + i + ": []\n"));
  }

  private static void xtce() {
    Kind kind = Kind.DEFINITIONS;
    add(kind, "bytes", "33,554,432 bytes", () -> " ".repeat(32 * MIB + 1));
    add(
        kind,
        "elements",
        "500,000 elements",
        () ->
            xtce(
                BYTE,
                each(600_000, i -> "<Parameter name='P" + i + "' parameterTypeRef='T'/>\n"),
                ""));
    add(
        kind,
        "elements within",
        LOADS,
        () ->
            xtce(
                BYTE,
                PARAMETER
                    + each(499_000, i -> "<Parameter name='P" + i + "' parameterTypeRef='T'/>\n"),
                container("C", ENTRY)));
    add(
        kind,
        "attributes",
        "not XTCE",
        () ->
            "<a>"
                + ("<b" + each(26, i -> " " + (char) ('a' + i) + "='1'") + "/>").repeat(200_000)
                + "</a>");
    add(
        kind,
        "long comment",
        LOADS,
        () -> xtce(BYTE, PARAMETER, container("C", ENTRY)) + "<!--" + "x".repeat(31 * MIB) + "-->");
    add(
        kind,
        "long system name",
        LOADS,
        () ->
            xtce(
                    BYTE,
                    PARAMETER + each(5000, i -> PARAMETER.replace("'P'", "'P" + i + "'")),
                    container("C", ENTRY))
                .replace("'S'", "'" + "S".repeat(MIB) + "'"));
    add(
        kind,
        "long unit",
        LOADS,
        () ->
            xtce(
                BYTE.replace(
                    "<IntegerData",
                    "<UnitSet><Unit>" + "m".repeat(MIB) + "</Unit></UnitSet><IntegerData"),
                PARAMETER,
                container("C", ENTRY.repeat(1000))));
    add(kind, "depth", "64 deep", () -> "<a>".repeat(10 * MIB));
    add(
        kind,
        "inheritance",
        "32 deep",
        () ->
            xtce(
                BYTE,
                PARAMETER,
                container("C0", ENTRY) + each(50_000, i -> derived("C" + (i + 1), "C" + i, ""))));
    add(
        kind,
        "entries",
        "10000 entries",
        () -> xtce(BYTE, PARAMETER, container("C", ENTRY.repeat(400_000))));
    add(
        kind,
        "entries within",
        LOADS,
        () -> xtce(BYTE, PARAMETER, container("C", ENTRY.repeat(10_000))));
    add(
        kind,
        "members",
        "10000 entries",
        () -> xtce(aggregate(), PARAMETER, container("C", ENTRY.repeat(9000))));
    add(
        kind,
        "inherited fields",
        "1,000,000 fields",
        () ->
            xtce(
                BYTE,
                PARAMETER,
                container("B", ENTRY.repeat(9000)) + each(20_000, i -> derived("C" + i, "B", ""))));
    add(
        kind,
        "members in all",
        "1,000,000 fields",
        () -> xtce(aggregate(), PARAMETER, each(20_000, i -> container("C" + i, ENTRY))));
    add(
        kind,
        "labels",
        "65,536 labels",
        () ->
            xtce(
                enumeration("T", 0)
                    .replace(
                        "</EnumerationList>",
                        each(65_536, i -> "<Enumeration label='x' value='" + i + "'/>")
                            + "</EnumerationList>"),
                PARAMETER,
                container("C", ENTRY)));
    add(
        kind,
        "labels within",
        LOADS,
        () -> xtce(enumeration("T", 1L << 32), PARAMETER, container("C", ENTRY.repeat(5000))));
    add(
        kind,
        "labels in all",
        LOADS,
        () ->
            xtce(
                each(5000, i -> enumeration("T" + i, 65_535)),
                each(5000, i -> "<Parameter name='P" + i + "' parameterTypeRef='T" + i + "'/>"),
                container("C", each(5000, i -> "<ParameterRefEntry parameterRef='P" + i + "'/>"))));
    add(
        kind,
        "alternatives",
        "64 alternatives",
        () ->
            criteria(
                "<BooleanExpression><ORedConditions>"
                    + each(
                        50_000,
                        i ->
                            "<ANDedConditions>"
                                + comparison(i)
                                + comparison(i + 1)
                                + "</ANDedConditions>")
                    + "</ORedConditions></BooleanExpression>"));
    add(
        kind,
        "many comparisons",
        LOADS,
        () ->
            criteria(
                "<ComparisonList>" + each(100_000, LimitCases::comparison) + "</ComparisonList>"));
  }

  private static void fieldLists() {
    Kind kind = Kind.DEFINITIONS;
    add(kind, "rows", "10000 fields", () -> HEADER + "a,uint,8\n".repeat(3 * MIB));
    add(kind, "rows within", LOADS, () -> HEADER + "a,uint,8\n".repeat(10_000));
    add(kind, "blank lines", LOADS, () -> HEADER + "\n".repeat(16 * MIB) + "a,uint,8");
    add(kind, "no header", "neither XTCE nor", () -> "a,".repeat(15 * MIB));
    add(kind, "late header", "neither XTCE nor", () -> "a\n".repeat(15 * MIB) + HEADER);
    add(kind, "cells", "100,000 cells", () -> HEADER + "a,".repeat(15 * MIB));
    add(
        kind,
        "columns",
        LOADS,
        () ->
            each(400, i -> "c" + i + ",")
                + HEADER
                + ("1,".repeat(400) + "a,uint,8\n").repeat(10_000));
    add(
        kind,
        "dimensions",
        "8 dimensions",
        () -> HEADER + "a,\"uint(" + "1;".repeat(8 * MIB) + "1)\",8");
  }

  private static void timeFiles() {
    add(Kind.CLOCK, "bytes", "16,777,216 bytes", () -> " ".repeat(16 * MIB + 1));
    add(
        Kind.CLOCK,
        "rows within",
        LOADS,
        () ->
            KERNEL
                + "SCLK01_COEFFICIENTS_1 = (\n"
                + each(700_000, i -> i + "000 " + i + " 1.0\n")
                + ")");
    add(
        Kind.CLOCK,
        "values",
        "in threes",
        () -> KERNEL + "SCLK01_COEFFICIENTS_1 = (" + "1 ".repeat(8_000_000) + ")");
    add(
        Kind.CLOCK,
        "partitions",
        "9,999 partitions",
        () ->
            KERNEL
                + "SCLK01_COEFFICIENTS_1 = (0 0 1)\nSCLK_PARTITION_START_1 = ("
                + "0 ".repeat(10_000)
                + ")");
    add(Kind.CLOCK, "lines", "0 clocks", () -> "a\n".repeat(8 * MIB));
    add(
        Kind.CLOCK,
        "variables",
        "100,000 variables",
        () -> KERNEL + each(1_500_000, i -> "V" + i + "=1\n"));
    add(Kind.LEAP_SECONDS, "bytes", "1,048,576 bytes", () -> " ".repeat(MIB + 1));
    add(Kind.LEAP_SECONDS, "lines", "lacks the step", () -> "#\n".repeat(MIB / 2));
    add(Kind.LEAP_SECONDS, "long line", "not a line", () -> "1".repeat(MIB));
    add(Kind.GRAVITY, "bytes", "33,554,432 bytes", () -> " ".repeat(32 * MIB + 1));
    add(Kind.GRAVITY, "lines", "no end_of_head", () -> "#\n".repeat(16 * MIB));
    add(Kind.GRAVITY, "long line", "no end_of_head", () -> "1 ".repeat(16 * MIB));
    add(Kind.EOP, "bytes", "16,777,216 bytes", () -> " ".repeat(16 * MIB + 1));
    add(Kind.EOP, "lines", "fewer than two days", () -> "#\n".repeat(8 * MIB));
    add(Kind.EOP, "long line", "not a line", () -> "1;".repeat(8 * MIB));
    add(
        Kind.EOP,
        "days within",
        LOADS,
        () ->
            "mjd;x_pole;y_pole;ut1-utc\n"
                + each(99_999, i -> i + ";0;0;0" + ";1".repeat(70) + "\n"));
  }

  private static void add(Kind kind, String name, String outcome, Supplier<String> text) {
    ALL.add(new Case(kind, name, outcome, text));
  }

  private static String each(int count, IntFunction<String> piece) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      text.append(piece.apply(i));
    }
    return text.toString();
  }

  private static String fields(int count) {
    return each(count, i -> "{name: f" + i + ", type: u8},");
  }

  private static String layout(String fields) {
    return GENERIC + "layouts: {a: {fields: [" + fields + "]}}\n";
  }

  private static String sharedBlock(int layouts) {
    return GENERIC
        + "blocks: {b: ["
        + fields(9000)
        + "]}\nlayouts:\n"
        + each(layouts, i -> " l" + i + ": {fields: [{use: b}]}\n");
  }

  private static String xtce(String types, String parameters, String containers) {
    return "<SpaceSystem name='S'><TelemetryMetaData><ParameterTypeSet>"
        + types
        + "</ParameterTypeSet><ParameterSet>"
        + parameters
        + "</ParameterSet><ContainerSet>"
        + containers
        + "</ContainerSet></TelemetryMetaData></SpaceSystem>";
  }

  private static String container(String name, String entries) {
    return "<SequenceContainer name='"
        + name
        + "'><EntryList>"
        + entries
        + "</EntryList></SequenceContainer>";
  }

  private static String derived(String name, String base, String criteria) {
    return "<SequenceContainer name='"
        + name
        + "'><BaseContainer containerRef='"
        + base
        + "'>"
        + criteria
        + "</BaseContainer></SequenceContainer>";
  }

  private static String criteria(String content) {
    return xtce(
        BYTE.replace("'8'", "'32'"),
        PARAMETER,
        container("B", ENTRY)
            + derived("C", "B", "<RestrictionCriteria>" + content + "</RestrictionCriteria>"));
  }

  private static String comparison(int value) {
    return "<Comparison parameterRef='P' comparisonOperator='!=' value='" + value + "'/>";
  }

  private static String aggregate() {
    return BYTE.replace("'T'", "'U'")
        + "<AggregateParameterType name='T'><MemberList>"
        + each(9000, i -> "<Member name='m" + i + "' typeRef='U'/>")
        + "</MemberList></AggregateParameterType>";
  }

  private static String enumeration(String name, long last) {
    return "<EnumeratedParameterType name='"
        + name
        + "'><IntegerDataEncoding sizeInBits='16'/><EnumerationList><Enumeration value='0' maxValue='"
        + last
        + "' label='x'/></EnumerationList></EnumeratedParameterType>";
  }

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Path folder = Path.of(args[0]);
    Files.writeString(folder.resolve("empty.yaml"), "{}");
    Files.writeString(folder.resolve("large.yaml"), "blocks: {a: [" + "1,".repeat(100_000) + "]}");
    // A command keeps its one mission for good; here each case must have the whole heap.
    Field compiled = MissionSource.class.getDeclaredField("COMPILED");
    compiled.setAccessible(true);
    for (Case each : ALL) {
      Path file = Files.writeString(folder.resolve("given.yaml"), each.text.get());
      long start = System.nanoTime();
      String outcome = outcome(each.kind, Location.of(file.toString()));
      System.out.printf(
          "%s %s, %d ms: %s%n",
          each.kind, each.name, (System.nanoTime() - start) / 1_000_000, outcome);
      ((Map<?, ?>) compiled.get(null)).clear();
    }
  }

  private static String outcome(Kind kind, Location file) {
    try {
      switch (kind) {
        case MISSION -> MissionSource.of(file.path(), Utc.BUILT_IN, null);
        case DEFINITIONS -> {
          // A container over a limit is skipped with a warning, and the others load.
          List<String> warnings =
              MissionSource.of("generic", Utc.BUILT_IN, null, List.of(file.path()))
                  .mission()
                  .warnings();
          if (!warnings.isEmpty()) {
            return LOADS + ", but " + warnings.get(0);
          }
        }
        case CLOCK ->
            MissionSource.of(
                "generic",
                Utc.BUILT_IN,
                new ClockFile(file.readDocument(ClockKernel.MAX_BYTES), null));
        case LEAP_SECONDS ->
            LeapSecondFile.parse(file.path(), file.readText(LeapSecondFile.MAX_BYTES));
        case GRAVITY -> IcgemReader.read(file.readDocument(IcgemReader.MAX_BYTES));
        case EOP -> EarthOrientation.parse(file.readDocument(EarthOrientation.MAX_BYTES));
      }
      return LOADS;
    } catch (Failure refusal) {
      return refusal.getMessage();
    } catch (OutOfMemoryError | StackOverflowError e) {
      return e.toString();
    }
  }
}
