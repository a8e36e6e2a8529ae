package pdgs.tools.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orekit.time.AbsoluteDate;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import pdgs.testing.Cli;
import pdgs.testing.OrekitOracle;
import pdgs.testing.Products;
import pdgs.testing.Reference;
import pdgs.testing.Wire;

/** Exports are read back by the JDK's ZIP and XML readers, DuckDB and Orekit. */
class ExplorerExportTest {
  private static final String PACKETS = "select lower(hex(packet)) from $l0_packets ";
  private static final String OF_TLM =
      "where apid in (598, 614) or (apid = 772 and octet_length(packet) = 124)";

  @TempDir static Path shared;
  private static Products leap;

  @TempDir Path folder;

  private record Annotated(String sensing, String packet) {}

  @BeforeAll
  static void process() {
    Reference reference = new Reference("leap");
    leap =
        Cli.process(
            reference.archive(), shared, "--mission", reference.folder().resolve("mission.yaml"));
  }

  private static Document xml(String text) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(text)));
  }

  private static List<String> texts(Document document, String element) {
    NodeList nodes = document.getElementsByTagName(element);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> nodes.item(i).getTextContent())
        .toList();
  }

  private static double first(Document document, String element) {
    return Double.parseDouble(texts(document, element).get(0));
  }

  private static List<Path> files(Path in) throws IOException {
    try (Stream<Path> files = Files.list(in)) {
      // Hadoop keeps a checksum beside each local file.
      return files.filter(file -> !file.toString().endsWith(".crc")).sorted().toList();
    }
  }

  private static byte[] member(Path product, String extension) throws IOException {
    try (ZipFile zip = new ZipFile(product.toFile())) {
      assertThat(zip.size()).isEqualTo(2);
      return zip.getInputStream(
              zip.getEntry(product.getFileName().toString().replace(".ZIP", extension)))
          .readAllBytes();
    }
  }

  private static List<Annotated> data(Path product) throws IOException {
    List<Annotated> all = new ArrayList<>();
    for (ByteBuffer in = ByteBuffer.wrap(member(product, ".DBL")); in.hasRemaining(); ) {
      int at = in.position();
      byte[] packet = new byte[in.getChar(at + 24) + 1];
      in.position(at + 40).get(packet);
      all.add(
          new Annotated(
              LocalDate.of(2000, 1, 1).plusDays(in.getInt(at)) + " " + in.getInt(at + 4),
              HexFormat.of().formatHex(packet)));
    }
    return all;
  }

  @Test
  void barePacketsAreChosenByTimeAndApid() throws IOException {
    Path file = folder.resolve("out.bin");
    Cli run =
        Cli.ok(
            "export",
            shared,
            "--format",
            "packets",
            "--output",
            file,
            "--apid",
            "0x304,598,9",
            "--from",
            "2016-12-31T23:59:50",
            "--to",
            "2016-12-31");

    assertThat(HexFormat.of().formatHex(Files.readAllBytes(file)))
        .isNotEmpty()
        .isEqualTo(
            String.join(
                "",
                leap.rows(
                    PACKETS
                        + "where apid in (772, 598) and date = '2016-12-31' and time >= '2016-12-31 23:59:50Z' order by gps_ns")));
    assertThat(run.err()).contains("no packet of APID 9");
  }

  @Test
  void aFrameRunsAcrossMidnightAndItsLeapSecond() throws Exception {
    Path rest = folder.resolve("rest.bin");
    Cli run =
        Cli.ok(
            "export",
            shared,
            "--format",
            "ee-level0",
            "--output",
            folder.resolve("ee"),
            "--rest",
            rest);

    List<Path> products = files(folder.resolve("ee"));
    List<Annotated> all = new ArrayList<>();
    for (Path product : products) {
      assertThat(product.getFileName().toString())
          .matches("ECA_EXAA_TLM_NOM_0__(\\d{8}T\\d{6}Z_){2}\\d{5}[A-H]\\.ZIP");
      all.addAll(data(product));
    }
    assertThat(products).hasSameSizeAs(leap.rows("select distinct frame from $l1_orbit"));
    assertThat(all.stream().map(Annotated::packet))
        .containsExactlyElementsOf(leap.rows(PACKETS + OF_TLM + " order by gps_ns"));
    assertThat(all.stream().filter(each -> each.sensing.equals("2016-12-31 86400"))).hasSize(21);
    assertThat(run.err()).contains("no product type takes", rest.toString());
    assertThat(Files.size(rest))
        .isEqualTo(
            (long)
                leap.number(
                    "select sum(octet_length(packet)) from $l0_packets where not ("
                        + OF_TLM.substring(6)
                        + ")"));
  }

  @Test
  void aSecondExportReplacesNothing() throws IOException {
    Cli.ok("export", shared, "--format", "ee-level0", "--output", folder);
    int products = files(folder).size();

    assertThat(Cli.ok("export", shared, "--format", "ee-level0", "--output", folder).err())
        .contains("already had");
    assertThat(files(folder)).hasSize(2 * products);
  }

  @Test
  void productsOfTheFirstFormatAreExportedThroughHadoop() throws IOException {
    String hadoop = "viewfs://local/root";
    Cli.ok(
        "export",
        hadoop + Path.of("testdata/format-1").toAbsolutePath(),
        "--format",
        "ee-level0",
        "--output",
        hadoop + folder);

    List<String> packets = new ArrayList<>();
    for (Path product : files(folder)) {
      data(product).forEach(each -> packets.add(each.packet));
    }
    assertThat(packets)
        .isEqualTo(
            new Products(Path.of("testdata/format-1"), leap.run())
                .rows(
                    PACKETS
                        + OF_TLM.replace("apid = 772", "apid in (772, 788)")
                        + " order by gps_ns"));
  }

  @Test
  @Tag("slow")
  void productsComeBackTheSameWithOnlyTheirTrueGaps() {
    Products before = Cli.process(new Reference("damaged").archive(), folder.resolve("before"));
    Path out = folder.resolve("out");
    Cli.ok(
        "export",
        before.root(),
        "--format",
        "ee-level0",
        "--output",
        out.resolve("ee"),
        "--rest",
        out.resolve("rest.bin"));

    assertThat(Cli.process(out, folder.resolve("all")).rows(PACKETS + "order by 1"))
        .isEqualTo(before.rows(PACKETS + "order by 1"));
    Products back = Cli.process(out.resolve("ee"), folder.resolve("back"));
    assertThat(
            back.rows(
                "select gps_ns, missing_packets from $l0_gaps where apid in (772, 788) order by 1"))
        .isNotEmpty()
        .isEqualTo(
            before.rows(
                "select gps_ns, lost from (select gps_ns, (sequence_count - lag(sequence_count) over (partition by apid order by gps_ns) + 16384) % 16384 // 3 - 1 as lost from $tm_gpsr_nav_sol) where lost > 0 order by 1"));
    assertThat(back.row("select count(source_downlink_time) from $l0_packets")).isEqualTo("0");
  }

  @Test
  @Tag("slow")
  void framesHoldThroughAnOutageAndTheNode() throws Exception {
    Cli.ok("simulate", "--output", folder, "--duration", "55m");
    Products whole = Cli.process(folder.resolve("archive"), folder.resolve("whole"));
    // One minute of the receiver, far from the last frames, and one tracker's packet each second.
    List<byte[]> few =
        whole
            .rows(
                PACKETS
                    + "where (apid in (0, 772) and time < '2025-03-01 00:01:00Z') or (apid = 598 and sequence_count % 10 = 0) order by gps_ns")
            .stream()
            .map(Wire::hex)
            .toList();
    Cli.ok(
        "export",
        Cli.processPackets(folder, few).root(),
        "--format",
        "ee-level0",
        "--output",
        folder.resolve("ee"));

    List<Path> products = files(folder.resolve("ee"));
    assertThat(products.stream().map(product -> product.getFileName().toString().substring(54, 60)))
        .contains("04001A")
        .isEqualTo(
            whole.rows(
                "select lpad(max(orbit_number)::varchar, 5, '0') || frame from $l1_orbit group by frame order by min(gps_ns)"));
    for (Path product : products.subList(1, products.size())) {
      Document header = xml(new String(member(product, ".HDR"), UTF_8));
      assertThat(texts(header, "Notes").get(0)).contains("propagated");
      assertThat(
              whole.number(
                  "select epoch(min(time)) - epoch(timestamp '"
                      + texts(header, "frameStartTime").get(0).substring(4)
                      + "') from $l1_orbit where frame = '"
                      + texts(header, "frameID").get(0)
                      + "'"))
          .isBetween(0.0, 1.0);
    }
  }

  @Test
  void scienceWithNoOrbitIsRefusedButGoesOutBare() throws IOException {
    byte[] timed = Wire.pus(1100, 1, 1.42e9, 235, 1, new byte[788]);
    byte[] untimed = Wire.pusSinceBoot(1100, 2, 5, 235, 1, new byte[788]);
    Path products = Cli.processPackets(folder, List.of(timed, untimed)).root();
    Path out = folder.resolve("out");

    Cli.run("export", products, "--format", "ee-level0", "--output", out)
        .assertFails(
            1,
            "1 packet of APID 1100 with no frame",
            "1 packet of APID 1100 with no absolute time");
    assertThat(out).doesNotExist();
    Cli.ok("export", products, "--format", "packets", "--output", out);
    assertThat(out).hasBinaryContent(Wire.concat(timed, untimed));
    assertThat(
            Cli.ok(
                    "export",
                    products,
                    "--format",
                    "packets",
                    "--output",
                    out,
                    "--from",
                    "2025-01-04T01:00")
                .err())
        .contains("left out 1 packet of APID 1100 with no time");
    assertThat(out).hasBinaryContent(timed);
  }

  @Test
  void theOrbitFileHasEachEpochButTheLeapSecond() throws Exception {
    Cli run = Cli.ok("export", shared, "--format", "ee-orbit", "--object-name", "<a>&%s");
    Document file = xml(run.out());

    List<String> utc = texts(file, "UTC");
    List<String> tai = texts(file, "TAI");
    assertThat(utc).hasSize((int) leap.number("select count(*) - 1 from $l1_orbit"));
    assertThat(run.out()).contains("count=\"" + utc.size() + "\"", "ECA_OPER_AUX_ORBRES_2016");
    for (int i = 0; i < utc.size(); i++) {
      assertThat(new AbsoluteDate(tai.get(i).substring(4), OrekitOracle.SCALES.getTAI()))
          .isEqualTo(new AbsoluteDate(utc.get(i).substring(4), OrekitOracle.SCALES.getUTC()));
    }
    assertThat(first(file, "Y"))
        .isCloseTo(leap.number("select y from $l1_orbit limit 1"), within(1e-3));
    assertThat(first(file, "VZ"))
        .isCloseTo(leap.number("select vz from $l1_orbit limit 1"), within(1e-6));
    assertThat(texts(file, "Mission")).containsExactly("<a>&%s");
    assertThat(run.err()).contains("1 epoch in a leap second", "UT1 is given as UTC");
  }

  @Test
  void theAttitudeHasZUpAndYAgainstTheVelocity() throws Exception {
    String name =
        Cli.ok("export", shared, "--format", "ee-attitude", "--output", folder).out().strip();
    Document file = xml(Files.readString(folder.resolve(name)));

    Rotation attitude =
        new Rotation(
            first(file, "Q4"), first(file, "Q1"), first(file, "Q2"), first(file, "Q3"), false);
    assertThat(
            Math.toDegrees(Vector3D.angle(attitude.applyInverseTo(Vector3D.PLUS_K), inertial(""))))
        .isLessThan(0.1);
    // The body is yaw-steered, by up to 4 degrees.
    assertThat(
            Math.toDegrees(
                Vector3D.angle(attitude.applyInverseTo(Vector3D.MINUS_J), inertial("v"))))
        .isLessThan(4);
    assertThat(texts(file, "File_Name")).containsExactly(name.replace(".EOF", ""));
    Cli.run("export", shared, "--format", "ee-attitude", "--output", folder)
        .assertFails(1, "exists");
  }

  private static Vector3D inertial(String prefix) {
    return new Vector3D(
        Stream.of("x", "y", "z")
            .mapToDouble(
                axis -> leap.number("select " + prefix + axis + "_gcrf from $l1_orbit limit 1"))
            .toArray());
  }

  @Test
  void wrongRequestsAreRefused() {
    Path out = folder.resolve("out");
    Cli.run("export", shared, "--format", "packets").assertFails(2, "needs --output");
    Cli.run("export", shared, "--format", "ee").assertFails(2, "ee-level0");
    Cli.run("export", shared, "--format", "oem", "--apid", 1)
        .assertFails(2, "--apid does not apply");
    Cli.run("export", shared, "--format", "ee-orbit", "--file-class", "../a")
        .assertFails(2, "--file-class");
    Cli.run("export", shared, "--format", "packets", "--output", folder)
        .assertFails(1, "is a folder");
    Cli.run("export", shared, "--format", "packets", "--output", out, "--apid", 9)
        .assertFails(1, "no such packet");
    Cli.run(
            "export",
            shared,
            "--format",
            "packets",
            "--output",
            shared.resolve("l0_packets/date=2017-01-01/part-00000.parquet"))
        .assertFails(1, "products' own files");
    assertThat(folder).isEmptyDirectory();
  }
}
