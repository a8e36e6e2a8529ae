package pdgs.tools.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Reference;
import pdgs.testing.Wire;

@Tag("slow")
class ReportTest {
  private static final String ODD_NAME = "<img src=x onerror=alert(1)>&\".bin";

  @TempDir static Path shared;
  @TempDir Path folder;
  private static Products damaged;

  /** The damaged reference archive, with a store of noise whose name looks like markup. */
  @BeforeAll
  static void processDamaged() throws IOException {
    Reference reference = new Reference("damaged");
    Path archive = Files.createDirectory(shared.resolve("archive"));
    try (Stream<Path> stores = Files.list(reference.archive())) {
      for (Path store : stores.toList()) {
        Files.copy(store, archive.resolve(store.getFileName()));
      }
    }
    Files.writeString(archive.resolve(ODD_NAME), "no packet ".repeat(5000));
    damaged =
        Cli.process(
            archive,
            shared.resolve("products"),
            "--mission",
            reference.folder().resolve("mission.yaml"));
  }

  private String page(Products products, Object... options) throws IOException {
    Path file = folder.resolve("report.html");
    Cli.ok(
        Stream.concat(Stream.of("report", products.root(), "--output", file), Stream.of(options))
            .toArray());
    assertThat(Files.size(file)).isLessThan(500_000);
    return Files.readString(file);
  }

  private static List<String> all(String page, String regex) {
    return Pattern.compile(regex).matcher(page).results().map(match -> match.group(1)).toList();
  }

  private static String tile(String page, String label) {
    return all(page, "<span>" + label + "</span><b>(.*?)</b>").get(0).replace(",", "");
  }

  private static long levels(BufferedImage image) {
    return Arrays.stream(
            image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
        .distinct()
        .count();
  }

  private static void assertPictures(String page, int count) throws IOException {
    List<String> pictures = all(page, "data:image/png;base64,([^']+)");
    assertThat(pictures).hasSize(count);
    for (String picture : pictures) {
      assertThat(
              levels(ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(picture)))))
          .isGreaterThan(16);
    }
  }

  private void simulate(String start, String duration) throws IOException {
    Path one = Files.createTempDirectory(folder, "simulated");
    Cli.ok("simulate", "--output", one, "--start", start, "--duration", duration);
    Files.move(
        one.resolve("archive"),
        Files.createDirectories(folder.resolve("archive")).resolve(one.getFileName()));
  }

  @Test
  void figuresEqualTheProducts() throws IOException {
    String page = page(damaged);
    assertThat(tile(page, "Packets")).isEqualTo(damaged.row("select count(*) from $l0_packets"));
    assertThat(tile(page, "Gaps"))
        .isEqualTo(damaged.row("select count(missing_packets) from $l0_gaps"));
    assertThat(tile(page, "Rejected bytes"))
        .isEqualTo(damaged.row("select sum(length) from $l0_rejects"));
    assertThat(tile(page, "Orbit outliers"))
        .isEqualTo(damaged.row("select count(*) from $l1_orbit where outlier"));
    assertThat(tile(page, "High-severity events"))
        .isEqualTo(damaged.row("select count(*) from $tm_event where severity = 4"));
    double worst =
        damaged.number(
            "select min(n / (n + m)) from (select apid, count(*) n from $l0_packets group by 1) join (select apid, sum(missing_packets) m from $l0_gaps group by 1) using (apid)");
    assertThat(tile(page, "Worst completeness"))
        .isEqualTo(String.format(Locale.ROOT, "%.2f%%", Math.floor(worst * 1e4) / 100));
    assertThat(page.replace(",", ""))
        .contains(
            damaged.rows(
                "select concat('<td>', unit, '</td><td class=''n''>', count(*), '<') from $l1_attitude_orbit group by unit"));
    assertThat(page).contains("<circle class='bridged'", "<circle class='missing'", "roll (deg)");
  }

  @Test
  void aNameStaysText() throws IOException {
    assertThat(page(damaged))
        .contains("&lt;img src=x onerror=alert(1)&gt;&amp;&quot;.bin")
        .doesNotContain("<img", "<script", "://");
  }

  @Test
  void showsMsi() throws IOException {
    Cli.ok("simulate", "--output", folder, "--science", "--duration", "20s");
    String page = page(Cli.process(folder.resolve("archive"), folder.resolve("products")));
    assertPictures(page, 3);
    assertThat(page).contains("to_body");
    assertThat(tile(page, "Position outages")).isEqualTo("0");
  }

  @Test
  void showsNomad() throws IOException {
    Products nomad =
        Cli.process("testdata/nomad", folder.resolve("products"), "--mission", "nomad");
    String page = page(nomad);

    assertPictures(page, 3);
    assertThat(page)
        .contains(
            "<td>event " + nomad.row("select min(event_code) from $tm_nomad_event") + "</td>");
  }

  @Test
  void countsPacketsWithNoTime() throws IOException {
    String page =
        page(Cli.process("testdata/sample", folder.resolve("products"), "--mission", "generic"));
    assertThat(page).contains("No packet has a time", "packets with no time", "No ground track");
  }

  @Test
  void aSparseMonthStaysSmallAndATimeDecadesAwayStaysOffItsAxis() throws IOException {
    for (int day = 1; day <= 31; day++) {
      simulate(LocalDate.of(2025, 3, day).toString(), "10s");
    }
    simulate("2060-01-01", "1s");
    Products products = Cli.process(folder.resolve("archive"), folder.resolve("products"));
    String page = page(products);
    assertThat(tile(page, "Span")).isEqualTo("30 d");
    assertThat(page).contains("timed far outside it").hasSizeLessThan(150_000);
    assertThat(tile(page(products, "--from", "2025-03-02", "--to", "2025-03-03"), "Packets"))
        .isEqualTo(
            products.row(
                "select count(*) from $l0_packets where date between '2025-03-02' and '2025-03-03'"));
  }

  @Test
  void anOutageIsDrawnWhereItHappened() throws IOException {
    Cli.ok("simulate", "--output", folder, "--duration", "100s");
    Products whole = Cli.process(folder.resolve("archive"), folder.resolve("whole"));
    String apid = whole.row("select mode(apid) from $l0_packets");
    List<byte[]> kept =
        whole
            .rows(
                "select to_base64(packet) from $l0_packets where apid = "
                    + apid
                    + " and time not between '2025-03-01 00:00:25' and '2025-03-01 00:01:15' order by gps_ns, sequence_count")
            .stream()
            .map(Base64.getDecoder()::decode)
            .toList();
    String page = page(Cli.processPackets(folder, kept));
    // The middle half of a plot that runs from 190 to 900.
    assertThat(all(page, "strip lost' d='(.*?)'"))
        .singleElement()
        .asString()
        .matches("M3[67]\\d 0H7[123]\\d");
  }

  @Test
  void namesApidsAndTakesTimes() throws IOException {
    String page = page(damaged, "--from", "2025-03-01 00:00:10", "--to", "2025-060T00:00:40");

    assertThat(tile(page, "Packets"))
        .isEqualTo(
            damaged.row(
                "select count(*) from $l0_packets where time between '2025-03-01 00:00:10Z' and '2025-03-01 00:00:40Z' or (time is null and date = '2025-03-01')"));
    assertThat(page).contains(damaged.row("select min(apid) from $tm_str_adb") + " str_adb");
  }

  @Test
  void aSourceThatStopsIsAnAlarmThoughNoCounterShowsIt() throws IOException {
    Cli.ok("simulate", "--output", folder, "--duration", "200s");
    Products whole = Cli.process(folder.resolve("archive"), folder.resolve("whole"));
    List<byte[]> kept =
        whole
            .rows(
                "select to_base64(packet) from $l0_packets where apid <> (select min(apid) from $tm_str_adb) or time < '2025-03-01 00:01:00Z' order by gps_ns, sequence_count")
            .stream()
            .map(Base64.getDecoder()::decode)
            .toList();

    String page = page(Cli.processPackets(folder, kept));

    assertThat(tile(page, "Long silences")).isEqualTo("1");
    assertThat(all(page, "strip silent' d='(.*?)'"))
        .singleElement()
        .asString()
        .matches("M40\\d 0H900");
    assertThat(tile(page(whole), "Long silences")).isEqualTo("0");
  }

  @Test
  void aDatabasesEventsHaveTheirPacketsNames() throws IOException {
    Path mib = Files.createDirectory(folder.resolve("mib"));
    Files.writeString(mib.resolve("pid.dat"), "5\t4\t7\t0\t0\t1\t\t\t-1\t18\n");
    Files.writeString(mib.resolve("pcf.dat"), "A\t\t\t\t3\t4\n");
    Files.writeString(mib.resolve("tpcf.dat"), "1\tOverheat\n");
    List<byte[]> packets =
        List.of(
            Wire.pus(7, 0, 1_424_822_400, 5, 4, new byte[0]),
            Wire.pus(7, 1, 1_424_822_401, 5, 2, new byte[0]));

    String page =
        page(Cli.processPackets(folder, packets, "--mission", "earthcare", "--definitions", mib));

    assertThat(page)
        .contains("<td>high</td><td>overheat</td>", "<td>low</td><td>TM(5,2) of APID 7</td>");
    assertThat(tile(page, "High-severity events")).isEqualTo("1");
  }

  @Test
  void anEventOutsideServiceFiveHasItsOwnSeverity() throws IOException {
    Path mission =
        Files.writeString(
            folder.resolve("own.yaml"),
            "extends: earthcare\nlayouts: {boom_event: {packet: pus, match: {apid: 7, service_type: 130}, fields: [{name: severity, type: u8}]}}");
    List<byte[]> packets =
        List.of(
            Wire.pus(7, 0, 1_424_822_400, 130, 1, new byte[] {4}),
            Wire.pus(7, 1, 1_424_822_401, 130, 1, new byte[] {2}));

    String page = page(Cli.processPackets(folder, packets, "--mission", mission));

    assertThat(page)
        .contains("<td>high</td><td>boom_event</td>", "<td>low</td><td>boom_event</td>");
    assertThat(tile(page, "High-severity events")).isEqualTo("1");
  }

  @Test
  void theTrackBreaksAtTheDateLine() {
    assertThat(WorldMap.line(new WorldMap.Place(0, 170), new WorldMap.Place(20, -170)))
        .hasToString("L656 144M44 144h0L61 127");
  }

  @Test
  void refusesDaysWithNoProducts() {
    Path file = folder.resolve("report.html");
    Cli.run("report", damaged.root(), "--output", file, "--from", "2090-01-01")
        .assertFails(1, "no products on those days");
    Cli.run(
            "report",
            damaged.root(),
            "--output",
            file,
            "--from",
            "2025-03-01 12:00",
            "--to",
            "2025-03-01 13:00")
        .assertFails(1, "no packet at those times");
    Cli.run(
            "report",
            damaged.root(),
            "--output",
            file,
            "--from",
            "2025-03-02",
            "--to",
            "2025-03-01")
        .assertFails(2, "--from");
    assertThat(file).doesNotExist();
  }

  @Test
  void rendersInChromium() throws IOException, InterruptedException {
    Optional<Path> chromium =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .flatMap(
                entry -> Stream.of(Path.of(entry, "chromium"), Path.of(entry, "chromium-browser")))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(chromium.isPresent(), "skipped: chromium is not on the PATH");
    String page = page(damaged);
    Path shot = folder.resolve("shot.png");
    Path dom = folder.resolve("dom.html");
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1100,1800",
                "--screenshot=" + shot,
                "--dump-dom"));
    if (System.getProperty("user.name", "").equals("root")) {
      command.add("--no-sandbox");
    }
    command.add(folder.resolve("report.html").toUri().toString());
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(folder.resolve("log").toFile())
            .start();
    try {
      assertThat(browser.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      browser.destroyForcibly();
    }
    assertThat(browser.exitValue()).as(Files.readString(folder.resolve("log"))).isZero();
    String rendered = Files.readString(dom);
    assertThat(all(rendered, "<section id=\"(\\w+)\""))
        .containsExactly(
            "completeness",
            "coverage",
            "gaps",
            "rejects",
            "track",
            "attitude",
            "outliers",
            "clock",
            "limits",
            "events",
            "quicklook");
    assertThat(tile(rendered, "Packets")).isEqualTo(tile(page, "Packets"));
    assertThat(rendered)
        .contains("<td>&lt;img src=x onerror=alert(1)&gt;&amp;\".bin</td>")
        .doesNotContain("<img");
    BufferedImage image = ImageIO.read(shot.toFile());
    assertThat(levels(image)).isGreaterThan(100);
    // The colour of a complete bin shows that the style and the charts were both applied.
    assertThat(
            Arrays.stream(image.getRGB(0, 0, 1000, 700, null, 0, 1000))
                .filter(rgb -> rgb == 0xff9ccbea)
                .count())
        .isGreaterThan(5000);
  }
}
