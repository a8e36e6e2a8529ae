package pdgs.tools.draw;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.instruments.Instruments;
import pdgs.instruments.Picture;
import pdgs.tools.sql.Database;

/** Chooses rows of a table, and averages their samples down to a grid. */
public final class ImageGridReader {
  /** Redundant units and other sources share tables, but not pictures. */
  private static final List<String> SOURCES = List.of("apid");

  /** Microseconds. */
  private static final long FAR = 60_000_000;

  private final Database database;
  private final Picture picture;
  private final String table;
  private final Consumer<String> notes;
  private String condition;
  private String title;

  /**
   * Starts from the rows that meet an SQL condition.
   *
   * @param table SQL for the table
   * @param notes is told of each choice that is made for the user
   */
  public ImageGridReader(
      Database database, Picture picture, String table, String condition, Consumer<String> notes) {
    this.database = database;
    this.picture = picture;
    this.table = table;
    this.notes = notes;
    this.condition =
        "("
            + condition
            + "\n)"
            + (picture.width().isEmpty()
                ? ""
                : " and len(" + picture.column() + ") > 0 and " + picture.width() + " > 0");
    title = picture.title();
  }

  /**
   * A table's own picture, or else a strip of its first list of numbers; either of {@code column}
   * if that is given.
   */
  public static Picture pictureOf(
      Database database, String name, String table, @Nullable String column) {
    Optional<Picture> own =
        Instruments.pictures().stream()
            .filter(picture -> picture.table().equals(name) && fits(database, picture, table))
            .findFirst();
    List<String> lists =
        ResultColumn.of(database, "from " + table).stream()
            .filter(ResultColumn::isSamples)
            .map(ResultColumn::name)
            .toList();
    if (column == null && own.isEmpty() && lists.isEmpty()) {
      throw new Failure(
          name + " has no list of numbers to draw; give one as --column, or use 'pdgs plot'");
    }
    if (column != null
        && !ResultColumn.of(database, "select " + column + "\nfrom " + table).get(0).isSamples()) {
      throw new Failure(
          Text.printable(
              "--column "
                  + Text.shortened(column)
                  + " is no list of numbers"
                  + (lists.isEmpty()
                      ? ""
                      : "; " + name + " has " + Text.shortened(String.join(", ", lists)))));
    }
    Picture usual =
        own.orElseGet(
            () -> Picture.strip(name, name, lists.isEmpty() ? "" : Database.name(lists.get(0))));
    return column == null
        ? usual
        : new Picture(
            usual.title(),
            name,
            column,
            column.equalsIgnoreCase(usual.column()) ? usual.width() : "",
            usual.selectors(),
            usual.rows());
  }

  /** A user's mission may give a familiar name to a table of its own. */
  public static boolean fits(Database database, Picture picture, String table) {
    List<ResultColumn> columns = ResultColumn.of(database, "from " + table);
    return columns.stream()
            .anyMatch(column -> column.name().equals(picture.column()) && column.isSamples())
        && (picture.width().matches("\\d*")
            || columns.stream()
                .anyMatch(column -> Database.name(column.name()).equals(picture.width())));
  }

  /**
   * Reads the picture, if any row has a value.
   *
   * @param near UTC microseconds: only the rows nearest to that time are drawn
   */
  public Optional<ImageGrid> read(OptionalLong near, int maxWidth, int maxHeight) {
    List<String> columns = database.columns(table);
    Stream.concat(SOURCES.stream(), picture.selectors().stream())
        .filter(columns::contains)
        .forEach(this::select);
    long rows = database.number("select count(*)" + chosen());
    boolean isTimed = database.number("select count(\"time\")" + chosen()) > 0;
    String order =
        "\"time\"" + (columns.contains("sequence_count") && isTimed ? ", sequence_count" : "");
    boolean isCut = near.isPresent() || picture.rows() == 1;
    if (isCut && isTimed) {
      narrow(near);
    }
    if (near.isEmpty() && picture.rows() == 1 && rows > 1) {
      notes.accept(
          "this is the first of "
              + Text.count(rows, "frame")
              + "; choose another with --at or --where");
    }
    database.run(
        "create or replace temp view picked as select epoch_us(\"time\") as t, (%s\n) as samples, %s as width %s %s %s"
            .formatted(
                picture.column(),
                picture.width().isEmpty() ? "null::int" : picture.width(),
                chosen(),
                isTimed && !picture.width().isEmpty() ? "order by " + order : "",
                isCut ? "limit " + picture.rows() : ""));
    return rows == 0
        ? Optional.empty()
        : isTimed && picture.width().isEmpty()
            ? strip(maxWidth, maxHeight)
            : stack(maxWidth, maxHeight);
  }

  private String chosen() {
    return " from " + table + " where " + condition;
  }

  /** Keeps a column's commonest value. */
  private void select(String name) {
    String column = Database.name(name);
    List<List<Object>> values =
        database.rows(
            "select "
                + column
                + "::varchar"
                + chosen()
                + " group by "
                + column
                + " order by round(count(*) / max(count(*)) over (), 1) desc, "
                + column
                + " limit 2");
    if (values.isEmpty()) {
      return;
    }
    Object value = values.get(0).get(0);
    if (values.size() > 1) {
      condition +=
          " and "
              + column
              + (value == null ? " is null" : "::varchar = " + Database.literal(value.toString()));
      notes.accept(
          "only the rows with " + name + " " + value + " are drawn; choose others with --where");
    }
    if (value != null && (values.size() > 1 || !SOURCES.contains(name))) {
      title += ", " + name.replace('_', ' ') + " " + value;
    }
  }

  /** Finds the times first, so that only those rows' samples are read. */
  private void narrow(OptionalLong near) {
    List<Object> span =
        database.row(
            "select min(t), max(t) from (select epoch_us(\"time\") as t %s and \"time\" is not null order by %s limit %s)"
                .formatted(
                    chosen(),
                    near.isEmpty() ? "t" : "abs(t - " + near.getAsLong() + ")",
                    picture.rows()));
    long away =
        near.isEmpty()
            ? 0
            : Math.max(
                (Long) span.get(0) - near.getAsLong(), near.getAsLong() - (Long) span.get(1));
    if (away > FAR) {
      notes.accept("the nearest row is " + Text.count(away / 1_000_000, "second") + " from --at");
    }
    condition += " and epoch_us(\"time\") between " + span.get(0) + " and " + span.get(1);
  }

  /** Time runs across, so that a gap is blank, and the samples run down. */
  private Optional<ImageGrid> strip(int maxWidth, int maxHeight) {
    List<Object> shape =
        database.row(
            "select min(t), max(t), count(t), coalesce(max(len(samples)), 0), count(*) - count(t) from picked");
    long first = (Long) shape.get(0);
    long last = (Long) shape.get(1);
    long samples = (Long) shape.get(3);
    if ((Long) shape.get(4) > 0) {
      notes.accept(Text.count((Long) shape.get(4), "row") + " with no time left out");
    }
    LeapSeconds.among(database, "t", "picked").ifPresent(notes);
    long step =
        database.number(
            "select coalesce(median(step), 1)::bigint from (select t - lag(t) over (order by t) as step from (select distinct t from picked))");
    int width = (int) Math.min(maxWidth, Math.round((double) (last - first) / (double) step) + 1);
    int height = (int) Math.min(maxHeight, samples);
    double column =
        width == 1 ? (double) (last - first + step) : (double) (last - first) / (width - 1);
    Raster raster =
        grid(
            width,
            height,
            "least(%s, round((t - %s) / %s::double))".formatted(width - 1, first, column),
            "i * " + height + " // " + samples,
            "picked where t is not null");
    return picture(
        raster,
        (Long) shape.get(2),
        samples,
        during(first, last),
        Axis.Time.around((double) first, (double) last, column / 2),
        index("sample", samples).downwards());
  }

  /** Each row's lines lie under the last row's. */
  private Optional<ImageGrid> stack(int maxWidth, int maxHeight) {
    database.run(
        """
        create or replace temp table stacked as
        select *, sum(lines) over (order by n) - lines as above from (
          select row_number() over () as n, t, samples, coalesce(width, len(samples)) as line,
            (len(samples) + line - 1) // line as lines
          from picked where len(samples) > 0)
        """);
    List<Object> shape =
        database.row(
            "select coalesce(sum(lines), 0)::bigint, coalesce(max(line), 0)::bigint, min(t), max(t) from stacked");
    long lines = (Long) shape.get(0);
    long samples = (Long) shape.get(1);
    int width = (int) Math.min(maxWidth, samples);
    int height = (int) Math.min(maxHeight, lines);
    Raster raster =
        grid(
            width,
            height,
            "i % line * " + width + " // " + samples,
            "(above + i // line) * " + height + " // " + lines,
            "stacked");
    String when =
        shape.get(2) instanceof Long first && shape.get(3) instanceof Long last
            ? during(first, last)
            : "";
    return picture(
        raster, lines, samples, when, index("sample", samples), index("line", lines).downwards());
  }

  private static String during(long first, long last) {
    return ", "
        + Axis.Time.text((double) first)
        + (first == last ? "" : " to " + Axis.Time.text((double) last))
        + " UTC";
  }

  private static Axis.Numbers index(String title, long count) {
    return Axis.Numbers.around(title, -0.5, (double) count - 0.5, 0);
  }

  /** {@code x} and {@code y} are SQL for the cell of a row's sample {@code i}. */
  private Raster grid(int width, int height, String x, String y, String rows) {
    Raster raster = new Raster(width, height);
    database.execute(
        """
        select (%s)::int, (%s)::int, avg(v) from (
          select * exclude (samples), unnest(samples)::double as v, unnest(range(len(samples))) as i from %s)
        where isfinite(v) group by 1, 2
        """
            .formatted(x, y, rows),
        cells -> {
          while (cells.next()) {
            raster.set(cells.getInt(1), cells.getInt(2), cells.getDouble(3));
          }
        });
    return raster;
  }

  private Optional<ImageGrid> picture(
      Raster raster, long lines, long samples, String when, Axis across, Axis.Numbers down) {
    String extent = Text.count(lines, "line") + " of " + Text.count(samples, "sample") + when;
    return raster
        .colours()
        .map(colours -> new ImageGrid(title, extent, raster, across, down, colours));
  }
}
