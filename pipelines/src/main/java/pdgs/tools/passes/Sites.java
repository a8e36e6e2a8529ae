package pdgs.tools.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.base.CsvText;
import pdgs.base.Document;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.flight.geometry.Geodetic;
import pdgs.mission.Quantity;

/** Sites as people type and save them. */
public final class Sites {
  public static final int MAX_BYTES = 16 << 20;
  private static final int MAX_SITES = 10_000;
  private static final int MAX_COLUMNS = 1000;
  private static final int MAX_TITLE_LINES = 100;
  private static final String UNIT = "(_?(deg(rees?)?|dd|n|e|north|east))*";
  private static final Pattern LATITUDE = Pattern.compile("(site_)?lat(itude)?" + UNIT);
  private static final Pattern LONGITUDE = Pattern.compile("(site_)?(lng|lon(g(itude)?)?)" + UNIT);
  private static final Pattern DEGREES =
      Pattern.compile("([-+]?)((?:\\d{1,3}\\.?\\d*|\\.\\d+)(?:e[-+]?\\d{1,2})?) *°? *([nsew]?)");
  private static final Pattern DISTANCE =
      Pattern.compile("((?:\\d+\\.?\\d*|\\.\\d+)(?:e\\d)?) *([a-z]*)");

  private Sites() {}

  /** In metres, as a bare number is. */
  public static double distance(String typed) {
    Matcher parts = DISTANCE.matcher(Text.lower(Text.shortened(typed).strip()));
    double metres =
        parts.matches()
            ? Double.parseDouble(parts.group(1)) * Quantity.POSITION.factor(parts.group(2))
            : Double.NaN;
    if (!(metres >= 10 && metres <= Site.MAX_DISTANCE)) {
      throw new Failure(
          "'" + Text.printable(Text.shortened(typed)) + "' is no distance from 10m to 5000km");
    }
    return metres;
  }

  /** One, as {@code LAT,LON}. */
  public static Passes.Targets typed(String text, double within) {
    String[] parts = text.split(",", -1);
    if (parts.length != 2) {
      throw new Failure(
          "'" + Text.printable(Text.shortened(text)) + "' is neither LAT,LON nor a file");
    }
    return new Passes.Targets(
        List.of(new Site(place(parts[0], parts[1]), within)),
        List.of(),
        List.of(List.of()),
        within);
  }

  private static Geodetic place(String latitude, String longitude) {
    return new Geodetic(
        degrees(latitude, "latitude", "ns", 90),
        Math.IEEEremainder(degrees(longitude, "longitude", "ew", 360), 360),
        0);
  }

  private static double degrees(String typed, String what, String sides, int most) {
    Matcher parts =
        DEGREES.matcher(
            Text.lower(Text.shortened(typed).strip()).replace(',', '.').replace('−', '-'));
    if (!parts.matches()
        || Double.parseDouble(parts.group(2)) > most
        || !sides.contains(parts.group(3))
        || (!parts.group(1).isEmpty() && !parts.group(3).isEmpty())) {
      throw new Failure(
          "'"
              + Text.printable(Text.shortened(typed))
              + "' is no "
              + what
              + " in decimal degrees, from -"
              + most
              + " to "
              + most);
    }
    return (parts.group(1).equals("-") || parts.group(3).equals(sides.substring(1)) ? -1 : 1)
        * Double.parseDouble(parts.group(2));
  }

  /** CSV with a latitude and a longitude, whose other columns are kept. */
  public static Passes.Targets read(Document file, double within) {
    String text = file.text();
    for (int line = 1, at = 0; line <= MAX_TITLE_LINES && at < text.length(); line++) {
      int end = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
      for (char delimiter : "\t;,|".toCharArray()) {
        List<String> header =
            end - at > 1 << 16
                ? List.of()
                : CsvText.cells(text.substring(at, end).replaceFirst("^# *", ""), delimiter);
        if (column(file, header, LATITUDE) >= 0 && column(file, header, LONGITUDE) >= 0) {
          return rows(
              file,
              header,
              new CsvText(text, Math.min(end + 1, text.length()), delimiter),
              line,
              within);
        }
      }
      at = end + 1;
    }
    throw new Failure(
        file.name()
            + " needs a header with columns named latitude and longitude, in degrees north and east");
  }

  private static int column(Document file, List<String> header, Pattern name) {
    int[] found =
        IntStream.range(0, header.size())
            .filter(
                i ->
                    name.matcher(
                            Text.lower(Text.shortened(header.get(i)))
                                .replaceAll("[^a-z0-9]+", " ")
                                .strip()
                                .replace(' ', '_'))
                        .matches())
            .toArray();
    if (found.length > 1) {
      throw new Failure(
          Text.printable(
              file.name()
                  + " has both '"
                  + header.get(found[0])
                  + "' and '"
                  + header.get(found[1])
                  + "'; rename one"));
    }
    return found.length == 0 ? -1 : found[0];
  }

  private static boolean isSide(List<String> cells, int column, String side) {
    return column < cells.size() && cells.get(column).strip().equalsIgnoreCase(side);
  }

  private static Passes.Targets rows(
      Document file, List<String> header, CsvText source, int linesAbove, double within) {
    if (header.size() > MAX_COLUMNS) {
      throw new Failure(file.name() + " has more than " + Text.count(MAX_COLUMNS, "column"));
    }
    int latitude = column(file, header, LATITUDE);
    int longitude = column(file, header, LONGITUDE);
    // A spreadsheet may save empty columns at the right.
    int width =
        IntStream.range(0, header.size()).filter(i -> !header.get(i).isBlank()).max().orElseThrow()
            + 1;
    List<Integer> others =
        IntStream.range(0, width).filter(i -> i != latitude && i != longitude).boxed().toList();
    List<Area> areas = new ArrayList<>();
    List<List<Object>> kept = new ArrayList<>();
    source.forEachRow(
        file.name(),
        linesAbove,
        cells -> {
          // '#1 buoy' is a name.
          boolean isComment =
              cells.get(0).startsWith("# ")
                  || (cells.get(0).startsWith("#") && cells.size() < width);
          if (isComment || cells.equals(header) || cells.stream().allMatch(String::isBlank)) {
            return;
          }
          if (cells.size() <= Math.max(latitude, longitude)
              || cells.stream().skip(width).anyMatch(cell -> !cell.isBlank())) {
            throw new Failure(
                "the row has " + Text.count(cells.size(), "cell") + ", and the header " + width);
          }
          if (areas.size() == MAX_SITES) {
            throw new Failure("there are more than the limit of " + Text.count(MAX_SITES, "site"));
          }
          if (isSide(cells, latitude + 1, "S") || isSide(cells, longitude + 1, "W")) {
            throw new Failure(
                "a hemisphere in a column of its own is not read; write 5.25S or -5.25");
          }
          Geodetic place = place(cells.get(latitude), cells.get(longitude));
          areas.add(new Site(place, within));
          kept.add(
              Stream.<Object>concat(
                      others.stream().map(i -> i < cells.size() ? cells.get(i) : ""),
                      Stream.of(place.latitude(), place.longitude()))
                  .toList());
        });
    if (areas.isEmpty()) {
      throw new Failure(file.name() + " holds no site");
    }
    return new Passes.Targets(
        areas,
        Stream.concat(
                others.stream().map(i -> header.get(i).strip()),
                Stream.of("site_latitude", "site_longitude"))
            .toList(),
        kept,
        within);
  }
}
