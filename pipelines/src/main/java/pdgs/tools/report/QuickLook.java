package pdgs.tools.report;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import pdgs.instruments.Instruments;
import pdgs.instruments.Picture;
import pdgs.tools.draw.ImageGrid;
import pdgs.tools.draw.ImageGridReader;
import pdgs.tools.sql.Interval;

/** Pictures of the latest science data, in raw counts. */
final class QuickLook {
  private static final int MAX_WIDTH = 400;
  private static final int MAX_HEIGHT = 170;

  private QuickLook() {}

  static Section section(Tables tables, @Nullable TimeAxis axis) {
    long end = axis == null ? Long.MAX_VALUE / 2 : axis.last();
    List<Html> figures = new ArrayList<>();
    for (Picture picture : Instruments.pictures()) {
      if (openLatest(tables, end, picture.table())
          && ImageGridReader.fits(tables.database(), picture, "latest")) {
        new ImageGridReader(tables.database(), picture, "latest", "true", note -> {})
            .read(OptionalLong.of(end), MAX_WIDTH, MAX_HEIGHT)
            .ifPresent(grid -> figures.add(figure(grid)));
      }
    }
    return new Section(
        "quicklook",
        "Quick look",
        figures.isEmpty()
            ? Html.note("These days have no instrument's pixels to show.")
            : Html.of("<div class='figures'>{}</div>", figures),
        List.of());
  }

  /** Opens only a table's last plausible day, as science is large. */
  private static boolean openLatest(Tables tables, long end, String table) {
    Interval chosen = tables.interval();
    return tables.tree().days(table).stream()
        .filter(chosen::touches)
        .mapToLong(day -> day.toEpochDay() * Formats.DAY)
        .filter(midnight -> midnight <= end)
        .max()
        .stream()
        .anyMatch(
            midnight ->
                tables.open(
                    "latest",
                    table,
                    new Interval(
                        Math.max(chosen.from(), midnight),
                        Math.min(chosen.until(), midnight + Formats.DAY))));
  }

  private static Html figure(ImageGrid grid) {
    return Html.of(
        "<figure><img alt='{}' src='data:image/png;base64,{}'><figcaption><b>{}</b>: {}. Purple is {} and yellow {} counts.</figcaption></figure>",
        grid.title(),
        Base64.getEncoder().encodeToString(grid.bare()),
        grid.title(),
        grid.extent(),
        Formats.count(Math.round(grid.colours().low())),
        Formats.count(Math.round(grid.colours().high())));
  }
}
