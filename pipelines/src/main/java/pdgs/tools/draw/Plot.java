package pdgs.tools.draw;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.mission.layout.LimitNotes;
import pdgs.tools.sql.Database;
import pdgs.tools.sql.Interval;

/**
 * Draws a query's other columns against its first.
 *
 * @param units gives a column's unit, or nothing
 * @param limits gives those of a column
 */
public record Plot(
    Database database,
    UnaryOperator<String> units,
    Function<String, Set<LimitNotes.Line>> limits,
    Consumer<String> warnings) {
  private static final int MAX_COLUMNS = 12;

  /**
   * What the user chose.
   *
   * @param by the columns whose values part the rows into curves, besides those of text
   * @param together all columns share one panel
   * @param height of all panels together, in pixels
   */
  public record Choices(
      String title, List<String> by, boolean together, Interval interval, int height) {}

  public Drawing draw(String query, Choices choices) {
    String sql = "from (\n" + query + "\n)";
    List<ResultColumn> columns = ResultColumn.of(database, sql);
    ResultColumn x = columns.get(0);
    List<ResultColumn> others = columns.subList(1, columns.size());
    List<ResultColumn> keys = keys(others, choices.by);
    List<ResultColumn> ys = others.stream().filter(column -> !keys.contains(column)).toList();
    check(x, ys, keys, choices);
    // With nothing but text, such as a mode's name, each text gets a level of its own.
    String label =
        keys.isEmpty()
            ? "''"
            : keys.stream().map(ResultColumn::label).collect(Collectors.joining(" || ', ' || "));
    List<String> values =
        ys.isEmpty()
            ? List.of("(dense_rank() over (order by " + label + "))::double")
            : ys.stream().map(ResultColumn::value).toList();
    List<String> titles =
        ys.isEmpty() ? List.of(keys.get(0).name()) : ys.stream().map(this::title).toList();
    database.run(
        "create temp table plotted as select %s as x, %s as curve, %s %s where %s"
            .formatted(
                x.isText() ? x.label() : x.value(),
                label,
                IntStream.range(0, values.size())
                    .mapToObj(i -> values.get(i) + " as y" + i)
                    .collect(Collectors.joining(", ")),
                sql,
                choices.interval.holds(x.value())));
    refuseEmpty(x, titles);
    return x.isText() ? Bars.of(database, choices.title, titles) : panels(x, titles, ys, choices);
  }

  private String title(ResultColumn column) {
    return ChartStyle.titled(
        column.name(), column.type().equals("INTERVAL") ? "s" : units.apply(column.name()));
  }

  private static List<ResultColumn> keys(List<ResultColumn> others, List<String> by) {
    List<String> names = others.stream().map(column -> Text.lower(column.name())).toList();
    for (String name : by) {
      if (!names.contains(Text.lower(name))) {
        throw new Failure("--by: " + Text.unknown("column of the result", name, names));
      }
    }
    return others.stream()
        .filter(column -> column.isText() || by.stream().anyMatch(column.name()::equalsIgnoreCase))
        .toList();
  }

  private static void check(
      ResultColumn x, List<ResultColumn> ys, List<ResultColumn> keys, Choices choices) {
    if (ys.isEmpty() && keys.isEmpty()) {
      throw new Failure(
          "the result has one column; put a time or a number first, and the values after it");
    }
    Stream.concat(x.isTime() || x.isText() ? Stream.empty() : Stream.of(x), ys.stream())
        .filter(column -> !column.isNumber())
        .findFirst()
        .ifPresent(
            column -> {
              throw new Failure(
                  Text.printable(
                      "cannot plot "
                          + Text.shortened(column.name())
                          + ", which is of type "
                          + Text.shortened(column.type())
                          + (column.isSamples()
                              ? "; use unnest(), or 'pdgs image'"
                              : "; leave it out")));
            });
    if (ys.size() > MAX_COLUMNS) {
      throw new Failure(
          "the result has " + ys.size() + " columns of values; choose at most " + MAX_COLUMNS);
    }
    if (x.isText() && !keys.isEmpty()) {
      throw new Failure("bars take one column of text, the first; join the others to it with ||");
    }
    if (!choices.interval.equals(Interval.ALL) && !x.isTime()) {
      throw new Failure(
          "--from and --to need a time as the first column; use 'where' in the query");
    }
  }

  /** Warns of each row and value that cannot be placed. */
  private void refuseEmpty(ResultColumn x, List<String> titles) {
    if (database.number("select count(*) from plotted") == 0) {
      throw new Failure("the query gives no rows, so there is nothing to plot");
    }
    String unplaced = " from plotted where not coalesce(isfinite(x), false)";
    long rows = x.isText() ? 0 : database.number("select count(*)" + unplaced);
    if (rows > 0) {
      database.run("delete" + unplaced);
      warnings.accept(
          Text.printable(
              "warning: " + Text.count(rows, "row") + " with no " + x.name() + " left out"));
    }
    long drawn = 0;
    for (int i = 0; i < titles.size(); i++) {
      List<Object> counts =
          database.row(
              "select count(y%s), count(*) filter (isfinite(y%1$s)) from plotted".formatted(i));
      long finite = (Long) counts.get(1);
      drawn += finite;
      if ((Long) counts.get(0) > finite) {
        warnings.accept(
            Text.printable(
                "warning: "
                    + titles.get(i)
                    + ": "
                    + Text.count((Long) counts.get(0) - finite, "value")
                    + " left out as NaN or infinite"));
      }
    }
    if (drawn == 0) {
      throw new Failure(
          "no row of the result has both a "
              + Text.printable(x.name())
              + " and a value, so there is nothing to plot");
    }
  }

  private Drawing panels(
      ResultColumn x, List<String> titles, List<ResultColumn> ys, Choices choices) {
    List<String> names =
        database
            .rows(
                "select distinct curve from plotted order by 1 limit "
                    + (ChartStyle.MAX_CURVES + 1))
            .stream()
            .map(row -> row.get(0).toString())
            .toList();
    checkCurves(names.size());
    if (x.isTime()) {
      LeapSeconds.among(database, "x", "plotted")
          .ifPresent(note -> warnings.accept("note: " + note));
    }
    List<Object> range = database.row("select min(x), max(x) from plotted");
    Curves curves = new Curves(database, (Double) range.get(0), (Double) range.get(1), names);
    boolean isLine = x.isTime() || curves.isOrdered();
    List<Panels.Panel> panels =
        IntStream.range(0, titles.size())
            .mapToObj(
                i ->
                    new Panels.Panel(
                        titles.get(i),
                        isLine ? curves.lines("y" + i) : curves.points("y" + i),
                        ys.isEmpty() ? Set.of() : limits.apply(ys.get(i).name())))
            .toList();
    // An outage at either end of the chosen time must show too.
    Interval chosen = choices.interval;
    double first = chosen.from() == Interval.ALL.from() ? curves.first() : (double) chosen.from();
    double last =
        chosen.until() == Interval.ALL.until() ? curves.last() : (double) (chosen.until() - 1);
    Axis axis =
        x.isTime()
            ? Axis.Time.around(first, last, (last - first) / 200)
            : Axis.Numbers.around(title(x), curves.first(), curves.last(), 0.02);
    List<Panels.Panel> shown = choices.together ? List.of(joined(panels)) : panels;
    checkCurves(shown.get(0).curves().size());
    return Panels.of(
        choices.title, axis, shown, Math.max(choices.height / 4, choices.height / shown.size()));
  }

  private static void checkCurves(int count) {
    if (count > ChartStyle.MAX_CURVES) {
      throw new Failure(
          "a panel takes "
              + ChartStyle.MAX_CURVES
              + " curves, and there are more: each text, and each value of --by, gives one");
    }
  }

  private static Panels.Panel joined(List<Panels.Panel> panels) {
    return new Panels.Panel(
        "",
        panels.stream()
            .flatMap(
                panel ->
                    panel.curves().stream()
                        .filter(curve -> curve.label().isEmpty() || !curve.isEmpty())
                        .map(
                            curve ->
                                new Curve(
                                    (panel.title() + " " + curve.label()).strip(),
                                    curve.line(),
                                    curve.dots())))
            .toList(),
        panels.size() == 1 ? panels.get(0).limits() : Set.of());
  }
}
