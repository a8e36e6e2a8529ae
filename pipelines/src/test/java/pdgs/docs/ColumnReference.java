package pdgs.docs;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import pdgs.mission.Mission;
import pdgs.mission.PacketType;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.LayoutRules;
import pdgs.mission.layout.LayoutSchema;
import pdgs.table.Table;
import pdgs.tools.sql.ColumnDescription;

/** Writes the column reference from the layouts and schemas. */
public final class ColumnReference {
  private static final String GENERATED =
      "\n\nGenerated from the %s by `mvn test -Dtest=DocsTest -Dsurefire.failIfNoSpecifiedTests=false -Ddocs=write`.\n";

  private ColumnReference() {}

  static String fixedTables(List<String> names) {
    return "# Columns of levels 0 and 1"
        + GENERATED.replace("%s", "schemas")
        + names.stream()
            .map(name -> section(Table.fixed(name), Set.of()))
            .collect(Collectors.joining());
  }

  static String mission(Mission mission) {
    StringBuilder page =
        new StringBuilder(
            "# Decoded tables of `" + mission.name() + "`" + GENERATED.replace("%s", "layouts"));
    page.append(
        "Every table starts with `time`, `gps_ns`, `apid` and `sequence_count`, as in `l0_packets`. `[]` marks a list, and `?` a column that can be null.\n");
    page.append("\n## Coverage\n\n| Table | Packets | Bytes |\n|---|---|---|\n");
    for (PacketType type : mission.catalogue().types()) {
      String table = type.layout().table();
      page.append(
          "| ["
              + table
              + "](#"
              + table
              + ") | "
              + packets(type)
              + " | "
              + (type.fixedSize() < 0 ? "varies" : type.fixedSize())
              + " |\n");
    }
    Set<String> listed = new HashSet<>();
    mission.catalogue().types().stream()
        .filter(type -> listed.add(type.layout().table()))
        .forEach(
            type ->
                page.append(
                    section(LayoutSchema.table(type.layout()), LayoutRules.commonColumns(false))));
    return page.toString();
  }

  /** The PUS reports that a layout decodes, each as "service,subtype". */
  public static Stream<String> reports(PacketType type) {
    List<Integer> fixed = type.kind().format().service();
    return fixed.isEmpty()
        ? values(type, "service_type")
            .flatMap(
                service -> values(type, "service_subtype").map(subtype -> service + "," + subtype))
        : Stream.of(fixed.get(0) + "," + fixed.get(1));
  }

  private static Stream<Long> values(PacketType type, String field) {
    return type.match().stream()
        .filter(condition -> condition.field().equals(field))
        .flatMap(condition -> condition.ranges().stream())
        .flatMap(range -> LongStream.rangeClosed(range.low(), range.high()).boxed());
  }

  private static String packets(PacketType type) {
    String reports =
        reports(type).map(report -> "TM(" + report + ")").collect(Collectors.joining(", "));
    Stream<String> others =
        type.match().stream()
            .filter(c -> reports.isEmpty() || !c.field().startsWith("service_"))
            .map(Condition::toString);
    String all =
        Stream.concat(Stream.of(reports), others)
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining("; "));
    return all.isEmpty() ? "kind `" + type.layout().packet() + "`" : all;
  }

  private static String section(Table table, Set<String> omitted) {
    String rows =
        ColumnDescription.of(table.schema()).stream()
            .filter(column -> !omitted.contains(column.path()))
            .map(
                column ->
                    "| `"
                        + column.path()
                        + "` | "
                        + column.type()
                        + " | "
                        + column.unit()
                        + " | "
                        + column.doc().replace("|", "\\|")
                        + " |\n")
            .collect(Collectors.joining());
    return "\n## "
        + table.name()
        + "\n\n"
        + table.schema().getDoc()
        + ".\n"
        + (rows.isEmpty()
            ? ""
            : "\n| Column | Type | Unit | Meaning |\n|---|---|---|---|\n" + rows);
  }
}
