package pdgs.tools.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import pdgs.base.Text;
import pdgs.mission.layout.LimitNotes;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.text.Json;

/**
 * The units of a query's columns, where the schemas prove them. A name proves nothing once the
 * query gives it to something computed, as in {@code height / 1000 as height}.
 */
public final class ResultUnits {
  /** Functions whose result has the unit of their first argument. */
  private static final Set<String> KEEPING =
      Set.of(
          "min",
          "max",
          "avg",
          "mean",
          "median",
          "first",
          "last",
          "any_value",
          "mode",
          "quantile_cont",
          "quantile_disc",
          "stddev",
          "stddev_samp",
          "stddev_pop",
          "abs",
          "round",
          "unnest",
          "list_avg",
          "list_min",
          "list_max",
          "arg_min",
          "arg_max");

  private static final String UNKNOWN = "";

  private final Database database;
  private final Map<String, Set<String>> stored = new HashMap<>();
  private final Map<String, List<JsonNode>> aliases = new HashMap<>();

  /** The query pairs or names columns by their places, so that no name can be traced. */
  private boolean isOpaque;

  public ResultUnits(ProductTree products, Database database, String sql) {
    this.database = database;
    for (List<Location> files : new Views(products).tables(Views.words(sql)::contains).values()) {
      for (ColumnDescription column : ColumnDescription.of(Views.latestSchema(files))) {
        store(column.path().substring(column.path().lastIndexOf('.') + 1), column.unit());
      }
    }
    for (String name : ParameterFunction.namesIn(sql)) {
      store("value", ofParameter(products, name));
    }
    for (List<String> call : ResampleFunction.callsIn(sql)) {
      call.stream().skip(1).forEach(name -> store(Text.lower(name), ofParameter(products, name)));
    }
    JsonNode tree = parse(sql);
    isOpaque = !tree.has("statements");
    survey(tree);
  }

  /** Empty for a pure number, and where tables disagree. */
  public static String ofParameter(ProductTree products, String name) {
    Set<String> units = ParameterFunction.units(products, name);
    return units.size() == 1 && !units.contains("1") ? units.iterator().next() : UNKNOWN;
  }

  public static Set<LimitNotes.Line> limitsOf(
      ProductTree products, String name, Interval interval) {
    return ParameterFunction.limits(products, name, interval);
  }

  private void store(String name, String unit) {
    stored.computeIfAbsent(name, any -> new HashSet<>()).add(unit);
  }

  private JsonNode parse(String sql) {
    return Json.parse(
        database
            .row("select json_serialize_sql(" + Database.literal(sql) + ")::varchar")
            .get(0)
            .toString()
            .getBytes(UTF_8));
  }

  private void survey(JsonNode node) {
    if (node.has("class") && !node.path("alias").asText().isEmpty()) {
      aliases
          .computeIfAbsent(Text.lower(node.path("alias").asText()), any -> new ArrayList<>())
          .add(node);
    }
    isOpaque |=
        node.has("setop_type")
            || node.has("pivots")
            || Stream.of("column_name_alias", "aliases", "replace_list", "rename_list")
                .anyMatch(key -> !node.path(key).isEmpty())
            || node.path("columns").asBoolean();
    node.forEach(this::survey);
  }

  /** Empty for a pure number, and where it is not known. */
  public String of(String column) {
    if (isOpaque) {
      return UNKNOWN;
    }
    String name = Text.lower(column);
    // A column with no alias is named by its own SQL.
    return aliases.containsKey(name) || stored.containsKey(name)
        ? named(name, Set.of())
        : computed(parse("select " + column).at("/statements/0/node/select_list/0"), Set.of());
  }

  private String named(String name, Set<String> within) {
    Set<String> units = new HashSet<>();
    if (aliases.containsKey(name) && !within.contains(name)) {
      Set<String> deeper = new HashSet<>(within);
      deeper.add(name);
      aliases.get(name).forEach(expression -> units.add(computed(expression, deeper)));
    }
    units.addAll(stored.getOrDefault(name, Set.of()));
    return units.size() == 1 ? units.iterator().next() : UNKNOWN;
  }

  private String computed(JsonNode expression, Set<String> within) {
    JsonNode names = expression.path("column_names");
    if (!names.isEmpty()) {
      return named(Text.lower(names.get(names.size() - 1).asText()), within);
    }
    return KEEPING.contains(expression.path("function_name").asText())
        ? computed(expression.path("children").path(0), within)
        : UNKNOWN;
  }
}
