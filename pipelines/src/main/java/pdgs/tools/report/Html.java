package pdgs.tools.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.tools.draw.Drawing;

/** Markup. Data can enter it only as an argument of {@link #of}, which escapes it. */
final class Html {
  static final Html NONE = new Html("");

  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  /** Fills each {@code {}} of a template with markup, a list, a coordinate (any double) or text. */
  static Html of(String template, Object... values) {
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (Object value : values) {
      int hole = template.indexOf("{}", done);
      out.append(template, done, hole).append(render(value));
      done = hole + 2;
    }
    return new Html(out.append(template, done, template.length()).toString());
  }

  private static String render(Object value) {
    if (value instanceof Html html) {
      return html.markup;
    }
    if (value instanceof List<?> parts) {
      return parts.stream().map(Html::render).collect(Collectors.joining());
    }
    if (value instanceof Double coordinate) {
      long tenths = Math.round(coordinate * 10);
      return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }
    return value
        .toString()
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        .replaceAll("\\p{Cntrl}", "\uFFFD");
  }

  /** A drawing escapes its own text, and within a page needs no namespace. */
  static Html drawing(Drawing drawing) {
    return new Html(drawing.svg().replaceAll("\\sxmlns(:\\w+)?=\"[^\"]*\"", ""));
  }

  static Html note(String text) {
    return of("<p class='note'>{}</p>", text);
  }

  /** Takes the class of each key, then its meaning. */
  static Html legend(String... pairs) {
    List<Html> keys = new ArrayList<>();
    for (int i = 0; i < pairs.length; i += 2) {
      keys.add(of("<li><i class='{}'></i>{}</li>", pairs[i], pairs[i + 1]));
    }
    return of("<ul class='legend'>{}</ul>", keys);
  }

  /** A heading that starts with {@code #} marks a column of numbers. No rows give no table. */
  static Html table(List<List<String>> rows, String... headings) {
    if (rows.isEmpty()) {
      return NONE;
    }
    List<Html> lines = new ArrayList<>();
    lines.add(
        line("th", Stream.of(headings).map(text -> text.replace("#", "")).toList(), headings));
    rows.forEach(row -> lines.add(line("td", row, headings)));
    return of("<table>{}</table>", lines);
  }

  private static Html line(String tag, List<String> cells, String[] headings) {
    return of(
        "<tr>{}</tr>\n",
        IntStream.range(0, headings.length)
            .mapToObj(
                i ->
                    of(
                        headings[i].startsWith("#") ? "<{} class='n'>{}</{}>" : "<{}>{}</{}>",
                        tag,
                        cells.get(i),
                        tag))
            .toList());
  }

  @Override
  public String toString() {
    return markup;
  }
}
