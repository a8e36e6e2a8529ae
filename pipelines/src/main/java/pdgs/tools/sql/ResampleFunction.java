package pdgs.tools.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.time.DurationText;

/**
 * The table function {@code resample('STEP', 'NAME', ...)}: parameters side by side on one grid of
 * UTC, each with its latest sample.
 *
 * <p>A sample holds until the next, if that comes within 1.5 of the usual steps around it. Before a
 * gap it holds for one usual step.
 */
record ResampleFunction(Database database, Consumer<String> warnings) {
  private static final long MAX_ROWS = 100_000_000;
  private static final int MAX_COLUMNS = 100;
  private static final Pattern ARGUMENT = Pattern.compile("'((?:[^']|'')*+)'");
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?i)\\bresample\\s*\\(((?:\\s*'(?:[^']|'')*+'\\s*,?){2,101}+\\))?|"
              + ParameterFunction.NO_CALL);

  /** Samples of one time that differ give a null. */
  private static final String HELD =
      """
      create temp table %s as
      with samples as (
        select epoch_us("time") as t, if(count(distinct value) = 1, any_value(value), null) as value,
          count(distinct value) > 1 as clashes
        from parameter(%s) where "time" is not null and apid = %s group by 1),
      steps as (select *, lead(t) over (order by t) - t as step from samples),
      usual as (
        select *, greatest(
          quantile_disc(step, 0.5) over (order by t rows between 5 preceding and 1 preceding),
          quantile_disc(step, 0.5) over (order by t rows between 1 following and 5 following)) as period
        from steps)
      select t, value, clashes, t + coalesce(if(step <= 1.5 * period, step, period), 1) as till from usual
      """;

  /** Each call's arguments: the step, and then the names. */
  static Set<List<String>> callsIn(String sql) {
    Set<List<String>> calls = new LinkedHashSet<>();
    for (Matcher token = TOKEN.matcher(sql); token.find(); ) {
      if (Character.isLetter(token.group().charAt(0))) {
        if (token.group(1) == null) {
          throw new Failure(
              "resample() takes a step and 1 to "
                  + MAX_COLUMNS
                  + " names in single quotes, as in resample('10s', 'NAME', 'OTHER')");
        }
        calls.add(
            ARGUMENT
                .matcher(token.group(1))
                .results()
                .map(each -> each.group(1).replace("''", "'"))
                .toList());
      }
    }
    return calls;
  }

  /** {@code parameter()} must know the names already. */
  void define(Set<List<String>> calls) {
    calls.forEach(this::define);
    database.run(
        "create macro resample"
            + calls.stream()
                .map(List::size)
                .distinct()
                .map(
                    size -> {
                      String arguments =
                          IntStream.range(0, size)
                              .mapToObj(i -> "a" + i)
                              .collect(Collectors.joining(", "));
                      return "(%s) as table from query_table('resample_' || hex(concat_ws(chr(1), %1$s)))"
                          .formatted(arguments);
                    })
                .collect(Collectors.joining(", ")));
  }

  private void define(List<String> call) {
    String view =
        "resample_"
            + HexFormat.of().withUpperCase().formatHex(String.join("\u0001", call).getBytes(UTF_8));
    long step = micros(call.get(0));
    Map<String, String> columns = new LinkedHashMap<>();
    for (String name : new LinkedHashSet<>(call.subList(1, call.size()))) {
      List<List<Object>> apids =
          database.rows(
              "select distinct apid from parameter("
                  + Database.literal(name)
                  + ") where \"time\" is not null order by 1");
      if (apids.isEmpty()) {
        throw new Failure(Text.printable(Text.shortened(name) + " has no sample with a time"));
      }
      for (List<Object> apid : apids) {
        // Redundant units share a name, and must not be mixed.
        String column = apids.size() == 1 ? name : name + "_" + apid.get(0);
        String table = view + "_" + columns.size();
        database.run(HELD.formatted(table, Database.literal(name), apid.get(0)));
        columns.put(table, column);
        long clashes = database.number("select count(*) from " + table + " where clashes");
        if (clashes > 0) {
          warnings.accept(
              Text.printable(
                  "warning: "
                      + column
                      + " is null at "
                      + Text.count(clashes, "time")
                      + " with several samples that differ"));
        }
      }
    }
    List<Object> span =
        database.row(
            "select min(t), max(t) from ("
                + columns.keySet().stream()
                    .map(table -> "select t from " + table)
                    .collect(Collectors.joining(" union all "))
                + ")");
    long first = -Math.floorDiv(-(Long) span.get(0), step) * step;
    long last = (Long) span.get(1);
    if ((last - first) / step >= MAX_ROWS) {
      throw new Failure(
          "resample() would give more than the limit of "
              + Text.count(MAX_ROWS, "row")
              + "; take a longer step");
    }
    database.run(
        "create view %s as select make_timestamptz(tick) as \"time\", %s from range(%s, %s, %s) grid(tick) %s order by tick"
            .formatted(
                view,
                columns.entrySet().stream()
                    .map(
                        each ->
                            "if(tick < %s.till, %1$s.value, null) as %s"
                                .formatted(each.getKey(), Database.name(each.getValue())))
                    .collect(Collectors.joining(", ")),
                first,
                last + 1,
                step,
                columns.keySet().stream()
                    .map(table -> "asof left join %s on tick >= %1$s.t".formatted(table))
                    .collect(Collectors.joining(" "))));
  }

  private static long micros(String step) {
    double seconds = DurationText.seconds(step).doubleValue();
    if (seconds < 1e-6 || seconds > 1e9) {
      throw new Failure("the step of resample() must be from a microsecond to 30 years");
    }
    return Math.round(seconds * 1e6);
  }
}
