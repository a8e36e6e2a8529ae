package pdgs.jobs.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.text.Json;

/** For how many seconds a periodic table was due, and for how many of them it was silent. */
public record TableCoverage(double due, double silent) {
  public double share() {
    return 1 - silent / due;
  }

  /** As a percentage, which reads 100 only if there was no silence. */
  public String percent() {
    return BigDecimal.valueOf(100 * share())
            .setScale(3, RoundingMode.FLOOR)
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }

  public TableCoverage plus(TableCoverage other) {
    return new TableCoverage(due + other.due, silent + other.silent);
  }

  public static SortedMap<String, TableCoverage> of(Tally tally) {
    Map<String, Long> silent = tally.bySubject(Measure.SILENT_NS);
    SortedMap<String, TableCoverage> tables = new TreeMap<>();
    tally
        .bySubject(Measure.DUE_NS)
        .forEach(
            (table, due) ->
                tables.put(
                    table, new TableCoverage(due / 1e9, silent.getOrDefault(table, 0L) / 1e9)));
    return tables;
  }

  public static ObjectNode json(Tally tally) {
    ObjectNode json = Json.object();
    of(tally)
        .forEach(
            (table, each) ->
                json.putObject(table)
                    .put("span", each.due)
                    .put("silent", each.silent)
                    .put("coverage", each.share()));
    return json;
  }

  static SortedMap<String, TableCoverage> read(JsonNode json) {
    SortedMap<String, TableCoverage> tables = new TreeMap<>();
    json.properties().stream()
        .filter(table -> table.getValue().path("span").asDouble() > 0)
        .forEach(
            table ->
                tables.put(
                    table.getKey(),
                    new TableCoverage(
                        table.getValue().path("span").asDouble(),
                        table.getValue().path("silent").asDouble())));
    return tables;
  }
}
