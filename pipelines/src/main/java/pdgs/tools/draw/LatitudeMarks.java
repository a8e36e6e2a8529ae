package pdgs.tools.draw;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import pdgs.base.Failure;
import pdgs.tools.sql.Database;

/** Labels an image's lines with the nadir's latitude, from the view {@code l1_orbit}. */
public record LatitudeMarks(Database database) {
  private static final int MARKS = 7;

  /** A latitude is not interpolated over more microseconds than this. */
  private static final long LONGEST_STEP = 90_000_000;

  /** A label, at a share of the way along an axis. */
  record Mark(double share, String label) {
    void paint(Graphics2D graphics, Rectangle2D area, int limit) {
      int x = (int) Math.round(area.getX() + share * area.getWidth());
      int start = x - ChartStyle.width(label) / 2;
      if (start + ChartStyle.width(label) < limit) {
        ChartStyle.text(graphics, label, start, (int) area.getY() - 8, false);
        graphics.fill(new Rectangle2D.Double(x, area.getY() - 5, 1, 5));
      }
    }
  }

  List<Mark> along(Axis axis) {
    if (!(axis instanceof Axis.Time)) {
      throw new Failure(
          "--latitude needs an image whose lines run against time; choose one with --line");
    }
    // The nadir moves a degree in 15 s, and neighbouring labels must differ.
    String form =
        "%." + (axis.to() - axis.from() > 1e9 ? 1 : axis.to() - axis.from() > 5e6 ? 2 : 4) + "f°%s";
    List<Mark> marks = new ArrayList<>();
    for (int i = 0; i < MARKS; i++) {
      double share = (i + 0.5) / MARKS;
      Object found =
          database
              .row(
                  """
          select arg_max(latitude, t) filter (t <= 0) + (arg_min(latitude, t) filter (t > 0) - arg_max(latitude, t) filter (t <= 0))
            * max(t) filter (t <= 0) / (max(t) filter (t <= 0) - min(t) filter (t > 0))
          from (select epoch_us("time") - %s as t, latitude from l1_orbit
            where not outlier and "time" between make_timestamptz(%1$s - %s) and make_timestamptz(%1$s + %2$s))
          """
                      .formatted((long) axis.at(share), LONGEST_STEP / 2))
              .get(0);
      if (found instanceof Double latitude) {
        marks.add(
            new Mark(
                share,
                String.format(Locale.ROOT, form, Math.abs(latitude), latitude < 0 ? "S" : "N")));
      }
    }
    if (marks.isEmpty()) {
      throw new Failure("--latitude: l1_orbit has no solution at the image's times");
    }
    return marks;
  }
}
