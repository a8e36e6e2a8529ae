package pdgs.tools.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.mission.definitions.Names;
import pdgs.mission.layout.LimitNotes;
import pdgs.products.ProductTree;
import pdgs.table.Partition;
import pdgs.time.Utc;

/** The table function {@code parameter('NAME')}: a field's samples from every table that has it. */
record ParameterFunction(ProductTree products, Database database, Consumer<String> warnings) {
  private static final Pattern CALL =
      Pattern.compile("(?i)\\bparameter\\s*\\(\\s*(?:'((?:[^']|'')*+)'\\s*\\))?");

  /** Comments and quoted text, in which a call is none. */
  static final String NO_CALL = "'[^']*+'|\"[^\"]*+\"|--[^\\n]*+|(?s:/\\*.*?\\*/)";

  private static final Pattern TOKEN = Pattern.compile(CALL.pattern() + "|" + NO_CALL);

  private record Found(TableVersion version, ParameterColumn column, boolean hasVersions) {}

  /** The names that some SQL asks for, as they stand between their quotes. */
  static Set<String> namesIn(String sql) {
    Set<String> names = new LinkedHashSet<>();
    for (Matcher token = TOKEN.matcher(sql); token.find(); ) {
      if (Character.isLetter(token.group().charAt(0))) {
        if (token.group(1) == null) {
          throw new Failure("parameter() takes one name in single quotes, as in parameter('NAME')");
        }
        names.add(token.group(1).replace("''", "'"));
      }
    }
    return names;
  }

  /** Defines the function for some names, and returns the tables that it will read. */
  Set<String> define(Set<String> names) {
    List<TableVersion> versions = TableVersion.ofTelemetry(products);
    Set<String> tables = new HashSet<>();
    database.run("create macro parameter_utc(ns) as " + utcMicros());
    for (String name : names) {
      List<Found> found = find(name, versions);
      found.forEach(each -> tables.add(each.version.table()));
      database.run(
          "create view parameter_"
              + HexFormat.of().withUpperCase().formatHex(name.getBytes(UTF_8))
              + " as "
              + union(name, found));
    }
    database.run(
        "create macro parameter(name) as table from query_table('parameter_' || hex(name))");
    return tables;
  }

  /** A parameter's units, of which there should be one. */
  static Set<String> units(ProductTree products, String name) {
    return TableVersion.ofTelemetry(products).stream()
        .flatMap(version -> ParameterColumn.find(version.schema(), name).stream())
        .map(ParameterColumn::unit)
        .collect(Collectors.toSet());
  }

  /** A parameter's limits on some days. */
  static Set<LimitNotes.Line> limits(ProductTree products, String name, Interval interval) {
    return TableVersion.ofTelemetry(products).stream()
        .filter(
            version ->
                version.files().stream()
                    .flatMap(file -> Partition.dayOfFile(file).stream())
                    .anyMatch(interval::touches))
        .flatMap(
            version ->
                ParameterColumn.find(version.schema(), name).stream()
                    .flatMap(
                        column ->
                            LimitNotes.of(
                                version.schema(),
                                column.path().stream()
                                    .map(Schema.Field::name)
                                    .collect(Collectors.joining(".")))
                                .stream()))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private List<Found> find(String name, List<TableVersion> versions) {
    List<Found> found = new ArrayList<>();
    for (TableVersion version : versions) {
      List<ParameterColumn> columns = ParameterColumn.find(version.schema(), name);
      boolean hasVersions = columns.stream().anyMatch(ParameterColumn::isLaterVersion);
      columns.forEach(column -> found.add(new Found(version, column, hasVersions)));
      Schema.Field later = version.schema().getField(Names.safe(name) + "_v2");
      if (!columns.isEmpty() && !hasVersions && later != null && later.schema().isUnion()) {
        warnings.accept(
            "warning: "
                + version.table()
                + " also has "
                + later.name()
                + ", which may be a later version of this parameter, and is left out");
      }
    }
    // A definition's own 'time' or 'apid' is meant, where one has it.
    if (found.stream().anyMatch(each -> !each.column.isCommon())) {
      found.removeIf(each -> each.column.isCommon());
    }
    if (found.isEmpty()) {
      throw new Failure(
          Text.unknown(
              "parameter",
              name,
              versions.stream()
                  .flatMap(version -> ParameterColumn.names(version.schema()))
                  .collect(Collectors.toSet())));
    }
    return found;
  }

  private String union(String name, List<Found> found) {
    Set<String> units =
        found.stream()
            .map(each -> each.column.unit())
            .collect(Collectors.toCollection(TreeSet::new));
    if (units.size() > 1) {
      warnings.accept(
          Text.printable(
              "warning: " + name + " has values in different units: " + String.join(", ", units)));
    }
    boolean asText = found.stream().map(each -> kind(each.column.element())).distinct().count() > 1;
    if (asText) {
      warnings.accept(
          Text.printable(
              "warning: " + name + " has values of different types, so all are given as text"));
    }
    IdentityHashMap<TableVersion, String> scans = new IdentityHashMap<>();
    return found.stream()
        .map(
            each ->
                "select "
                    + (each.column.isDelayed()
                        ? "\"time\" + to_microseconds(parameter_utc(gps_ns + delay) - parameter_utc(gps_ns)) as \"time\", gps_ns + delay as gps_ns"
                        : "\"time\", gps_ns")
                    + ", apid, "
                    + (asText ? "value::varchar" : "value")
                    + " as value from ("
                    + each.column.samples(
                        scans.computeIfAbsent(
                            each.version, version -> database.scan(version.files())))
                    + ")"
                    + (each.hasVersions ? " where value is not null" : ""))
        .collect(Collectors.joining(" union all "));
  }

  /** Values of one kind can share a column. */
  private static String kind(Schema type) {
    return switch (type.getType()) {
      case BOOLEAN, INT, LONG, DOUBLE, FIXED -> "number";
      case RECORD -> type.getFields().stream().map(Schema.Field::name).toList().toString();
      default -> type.getName();
    };
  }

  /** SQL for UTC microseconds from some epoch. They stand still through a leap second. */
  private static String utcMicros() {
    return Utc.BUILT_IN.steps().stream()
        .map(step -> Utc.BUILT_IN.startOf(step.date().toEpochDay()) / 1000)
        .filter(start -> start > 0)
        .map(start -> " - least(1000000, greatest(0, ns // 1000 - " + (start - 1_000_001) + "))")
        .collect(Collectors.joining("", "ns // 1000", ""));
  }
}
