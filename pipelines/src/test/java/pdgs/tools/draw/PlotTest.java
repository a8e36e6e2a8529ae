package pdgs.tools.draw;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.NodeList;
import pdgs.testing.Cli;
import pdgs.testing.Products;

@Tag("slow")
class PlotTest {
  private static final String TIME = "timestamp '2025-03-01' + to_milliseconds(100 * i)";

  @TempDir static Path shared;
  @TempDir Path folder;
  private static Products products;

  @BeforeAll
  static void process() {
    products = Cli.process("testdata/sample", shared.resolve("products"));
  }

  private Cli run(String sql, String file, Object... options) {
    return Cli.run(
        Stream.concat(
                Stream.of("plot", products.root(), sql, "--output", folder.resolve(file)),
                Stream.of(options))
            .toArray());
  }

  /** The SVG's text, as an XML parser reads it. */
  private List<String> labels(String sql, Object... options) throws Exception {
    Cli run = run(sql, "p.svg", options);
    assertThat(run.status()).as(run.err()).isZero();
    NodeList texts =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("p.svg").toFile())
            .getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(i -> texts.item(i).getTextContent())
        .toList();
  }

  /** For each column of pixels that the first curve touches, its highest. */
  private NavigableMap<Integer, Integer> tops(String sql) throws IOException {
    Cli run = run(sql, "p.png");
    assertThat(run.status()).as(run.err()).isZero();
    BufferedImage image = ImageIO.read(folder.resolve("p.png").toFile());
    NavigableMap<Integer, Integer> tops = new TreeMap<>();
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        if (isCurve(image.getRGB(x, y))) {
          tops.putIfAbsent(x, y);
        }
      }
    }
    return tops;
  }

  private static long breaks(NavigableMap<Integer, Integer> tops) {
    return tops.keySet().stream().filter(x -> !tops.containsKey(x + 1)).count() - 1;
  }

  @Test
  void oneSpikeInAMillionShowsWhereItWas() throws IOException {
    NavigableMap<Integer, Integer> tops =
        tops("select " + TIME + ", if(i = 750001, 100, i % 2) from range(1000000) t(i)");

    double expected = tops.firstKey() + 0.75 * (tops.lastKey() - tops.firstKey());
    assertThat(tops.keySet().stream().filter(x -> tops.get(x) < 100))
        .isNotEmpty()
        .allMatch(x -> Math.abs(x - expected) < 3);
    assertThat(breaks(tops)).isZero();
  }

  @Test
  void panelsShareTheirAxisWhateverTheirLabels() throws IOException {
    run(
        "select " + TIME + ", i * 1e-3, -6400000.5 * i, 1 from range(100) t(i)",
        "p.png",
        "--to",
        "2025-03-01 00:00:19.8");
    BufferedImage image = ImageIO.read(folder.resolve("p.png").toFile());

    // Where each of the three curves ends, which is half way to --to.
    IntSummaryStatistics ends =
        IntStream.range(0, 3)
            .map(
                panel ->
                    IntStream.range(0, image.getWidth())
                        .filter(
                            x ->
                                IntStream.range(22 + 195 * panel, 195 * (panel + 1))
                                    .anyMatch(y -> isCurve(image.getRGB(x, y))))
                        .max()
                        .orElseThrow())
            .summaryStatistics();
    assertThat(ends.getMax() - ends.getMin()).isLessThanOrEqualTo(1);
    assertThat(ends.getMax()).isBetween(560, 620);
  }

  private static boolean isCurve(int rgb) {
    return (rgb & 0xff) - ((rgb >> 16) & 0xff) > 50;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 | 100000 | i not between 40000 and 41000 | 1
      1 | 100 | i <> 50 | 1
      if(i = 50, null, 1) | 100 | true | 1
      1 | 1000 | i < 500 or i % 20 = 0 | 0
      1 | 1000 | i % 10 < 2 | 0
      1 | 1000000 | i % 100000 < 50 | 9
      """)
  void theLineBreaksAtGapsAndOnlyThere(String value, int count, String kept, int expected)
      throws IOException {
    assertThat(
            breaks(
                tops(
                    "select %s, %s from range(%s) t(i) where %s"
                        .formatted(TIME, value, count, kept))))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      select time, height from l1_orbit; | height (m)
      select time, max(o.height) as top from l1_orbit o group by 1 | top (m)
      select time, avg(latitude) from l1_orbit group by 1 | avg(latitude) (deg)
      select time, height / 1000 as height from l1_orbit | height
      select time, height from (select time, 2 * x as height from l1_orbit) | height
      select t, x from (select time, latitude from l1_orbit) s(t, x) | x
      select longitude, latitude from l1_orbit | longitude (deg)
      select apid::varchar, count(*) as packets from l0_packets group by 1 | packets
      TEMPERATURE_DETECTOR | TEMPERATURE_DETECTOR (degC)
      """)
  void aUnitIsShownOnlyWhereTheSchemaProvesIt(String sql, String title) throws Exception {
    assertThat(labels(sql)).contains(title);
  }

  @Test
  void labelsStayText() throws Exception {
    assertThat(
            labels(
                "select time, x as \"<b>&\", '</text><script>' || chr(1) from l1_orbit",
                "--title",
                "]]>\""))
        .contains("<b>& (m)", "</text><script> ", "]]>\"")
        .anyMatch(label -> label.startsWith("UTC, 2025-02-28 23:5"));
  }

  @Test
  void byGivesACurveForEachValue() throws Exception {
    assertThat(
            labels(
                "select time, unit, qx, qy from l1_attitude_orbit",
                "--by",
                "unit",
                "--together",
                "--from",
                "2025-03-01"))
        .contains("qx unit 1", "qy unit 2")
        .anyMatch(label -> label.startsWith("UTC, 2025-03-01 00:00:00"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "7",
        "i * 1e-300",
        "(i - 5) * 3e307",
        "1424822400000000000 + i",
        "1 + i * 1e-15",
        "i > 3",
        "to_seconds(i)",
        "'mode ' || i % 3"
      })
  void valuesOfAnySizeAreDrawn(String value) throws IOException {
    assertThat(tops("select " + TIME + ", " + value + " from range(10) t(i)")).isNotEmpty();
    assertThat(tops("select " + TIME + ", " + value + " from range(1) t(i)")).isNotEmpty();
  }

  @Test
  void aTicksLabelIsItsValue() {
    Axis.Numbers axis = Axis.Numbers.around("", 6_778_137.001, 6_778_137.004, 0);

    assertThat(axis.label(axis.place(6_778_137.002))).isEqualTo("6778137.002");
    assertThat(axis.downwards().label(axis.downwards().place(6_778_137.003)))
        .isEqualTo("6778137.003");
  }

  @Test
  void whatCannotBeDrawnIsSaid() {
    run("select time, x from l1_orbit where false", "p.png").assertFails(1, "no rows");
    run("select time, null::double from l1_orbit", "p.png").assertFails(1, "nothing to plot");
    run("select time, [x] from l1_orbit", "p.png").assertFails(1, "pdgs image");
    run("heigth", "p.png").assertFails(1, "unknown parameter");
    run("select time, x from l1_orbit", "p.jpg").assertFails(2, ".png or .svg");
    assertThat(folder).isEmptyDirectory();
    assertThat(run("from (values (1, 1.0::double), (2, 'inf'), (null, 2))", "p.png").err())
        .contains("1 row with no", "1 value left out");
  }
}
