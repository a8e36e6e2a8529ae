package pdgs.report;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.instruments.Instruments;
import pdgs.instruments.Picture;
import pdgs.sql.Database;

/** Pictures of the latest science data, in raw counts. */
final class QuickLook {
  private static final int MAX_WIDTH = 400;

  private QuickLook() {}

  static Section section(Tables tables, @Nullable TimeAxis axis) {
    List<Html> figures = new ArrayList<>();
    for (Picture picture : Instruments.pictures()) {
      String[] columns =
          Stream.of(Stream.of("pixels"), picture.columns().stream(), picture.selector().stream())
              .flatMap(names -> names)
              .toArray(String[]::new);
      if (openLatest(tables, axis, picture.table(), columns)) {
        figures.add(figure(tables, picture));
      }
    }
    figures.removeIf(figure -> figure.toString().isEmpty());
    return new Section(
        "quicklook",
        "Quick look",
        figures.isEmpty()
            ? Html.note("These days have no instrument's pixels to show.")
            : Html.of("<div class='figures'>{}</div>", figures),
        List.of());
  }

  private static Html figure(Tables tables, Picture picture) {
    String title = picture.title();
    String condition = "true";
    if (picture.selector().isPresent()) {
      String column = picture.selector().get();
      Row commonest =
          tables.row(
              "select "
                  + Database.name(column)
                  + " from latest group by 1 order by count(*) desc, 1 limit 1");
      title += ", " + column.replace('_', ' ') + " " + commonest.text(0);
      condition = Database.name(column) + " = " + commonest.whole(0);
    }
    pick(tables, picture.width(), condition, picture.rows());
    return figure(tables, title, picture.maxLines());
  }

  /** Opens only a table's last plausible day, as science is large. */
  private static boolean openLatest(
      Tables tables, @Nullable TimeAxis axis, String table, String... columns) {
    LocalDate last =
        tables.tree().days(table).stream()
            .filter(
                day ->
                    tables.days().test(day)
                        && (axis == null || day.toEpochDay() * Formats.DAY <= axis.last()))
            .max(Comparator.naturalOrder())
            .orElse(LocalDate.MIN);
    return tables.open("latest", table, day -> day.equals(last), columns);
  }

  private static void pick(Tables tables, String width, String condition, int rows) {
    tables.run(
        """
        create or replace table picked as
        select row_number() over (order by t, sequence_count) - 1 as n, * from (
          select t, sequence_count, %s as width, pixels from latest
          where %s and len(pixels) > 0 order by t desc, sequence_count desc limit %s)
        """
            .formatted(width, condition, rows));
  }

  /** Stacks the picked rows' lines, and averages them down to a bounded size. */
  private static Html figure(Tables tables, String title, int maxLines) {
    Row shape =
        tables.row(
            "select max(width), max(len(pixels) // width), count(*), min(t) from picked where width > 0");
    long width = shape.whole(0);
    long lines = shape.whole(1) * shape.whole(2);
    if (lines == 0) {
      return Html.NONE;
    }
    int across = (int) Math.min(width, MAX_WIDTH);
    int down = (int) Math.min(lines, maxLines);
    List<Row> cells =
        tables.rows(
            """
            select (i %% width) * %s // %s, (n * %s + i // width) * %s // %s as y, avg(counts)
            from (select n, width, unnest(pixels) counts, unnest(range(len(pixels))) i from picked)
            where counts is not null group by 1, 2 having y < %4$s
            """
                .formatted(across, width, shape.whole(1), down, lines));
    if (cells.isEmpty()) {
      return Html.NONE;
    }
    // Hot and dead pixels must not use up the contrast.
    double[] sorted = cells.stream().mapToDouble(cell -> cell.real(2)).sorted().toArray();
    double black = sorted[sorted.length / 100];
    double white = sorted[sorted.length - 1 - sorted.length / 100];
    BufferedImage image = new BufferedImage(across, down, BufferedImage.TYPE_BYTE_GRAY);
    for (Row cell : cells) {
      double level = white > black ? (cell.real(2) - black) / (white - black) : 0.5;
      image
          .getRaster()
          .setSample(
              (int) cell.whole(0), (int) cell.whole(1), 0, 255 * Math.max(0, Math.min(1, level)));
    }
    return Html.of(
        "<figure><img alt='{}' src='data:image/png;base64,{}'><figcaption><b>{}</b>: {} of {}, downwards from {}. Black is {} and white {} counts.</figcaption></figure>",
        title,
        png(image),
        title,
        Text.count(lines, "line"),
        Text.count(width, "pixel"),
        shape.has(3) ? shape.time(3) + " UTC" : "an unknown time",
        Formats.count(Math.round(black)),
        Formats.count(Math.round(white)));
  }

  private static String png(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
