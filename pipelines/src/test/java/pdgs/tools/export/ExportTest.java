package pdgs.tools.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orekit.bodies.CelestialBodies;
import org.orekit.bodies.CelestialBody;
import org.orekit.data.CompositeDataContext;
import org.orekit.data.DataSource;
import org.orekit.files.ccsds.ndm.ParserBuilder;
import org.orekit.files.ccsds.ndm.adm.aem.Aem;
import org.orekit.files.ccsds.ndm.odm.oem.Oem;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScales;
import org.orekit.utils.TimeStampedAngularCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import pdgs.testing.Cli;
import pdgs.testing.OrekitOracle;
import pdgs.testing.Products;
import pdgs.testing.Reference;

class ExportTest {
  private static final TimeScales SCALES = OrekitOracle.SCALES;

  @TempDir Path folder;

  private static ParserBuilder orekit() {
    // The parsers ask for the Earth, which Orekit has only with planetary ephemerides.
    CelestialBody earth =
        stub(
            CelestialBody.class,
            Map.of(
                "getName",
                "Earth",
                "getGM",
                3.986004418e14,
                "getInertiallyOrientedFrame",
                OrekitOracle.FRAMES.getGCRF()));
    CelestialBodies bodies = stub(CelestialBodies.class, Map.of("getEarth", earth));
    return new ParserBuilder(
            new CompositeDataContext(SCALES, OrekitOracle.FRAMES, bodies, null, null))
        .withMu(3.986004418e14);
  }

  private static <T> T stub(Class<T> type, Map<String, Object> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, args) -> answers.get(method.getName())));
  }

  private static DataSource export(Object... args) {
    String text = Cli.ok(Stream.concat(Stream.of("export"), Arrays.stream(args)).toArray()).out();
    return new DataSource("export", () -> new StringReader(text));
  }

  private static String gpsNs(AbsoluteDate date) {
    return Long.toString(date.durationFrom(SCALES.getGpsEpoch(), TimeUnit.NANOSECONDS));
  }

  private Products process(String name) {
    return Cli.process(
        new Reference(name).archive(),
        folder,
        "--mission",
        new Reference(name).folder().resolve("mission.yaml"));
  }

  @Test
  void orekitReadsTheOrbitInSegments() {
    Products products = process("damaged");
    Oem oem = orekit().buildOemParser().parseMessage(export(folder, "--format", "oem"));

    List<TimeStampedPVCoordinates> states =
        oem.getSegments().stream().flatMap(segment -> segment.getCoordinates().stream()).toList();
    assertThat(oem.getSegments()).hasSize(4);
    assertThat(oem.getSegments().get(0).getFrame().getName()).isEqualTo("GCRF");
    assertThat(states.stream().map(state -> gpsNs(state.getDate())))
        .isEqualTo(products.rows("select gps_ns from $l1_orbit"));
    assertThat(states.get(0).getPosition().getY())
        .isCloseTo(products.number("select y_gcrf from $l1_orbit limit 1"), within(1e-6));
    assertThat(states.get(0).getVelocity().getZ())
        .isCloseTo(products.number("select vz_gcrf from $l1_orbit limit 1"), within(1e-6));
    assertThat(
            orekit()
                .buildOemParser()
                .parseMessage(export(folder, "--format", "oem", "--max-gap", 60))
                .getSegments())
        .hasSize(2);
    assertThat(
            orekit()
                .buildOemParser()
                .parseMessage(
                    export(
                        folder,
                        "--format",
                        "oem",
                        "--from",
                        "2025-02-28T23:56:31Z",
                        "--to",
                        "2025-02-28T23:56:33"))
                .getSegments()
                .get(0)
                .getCoordinates())
        .hasSize(3);
  }

  @Test
  void orekitReadsTheAttitudeAcrossALeapSecond() {
    Products products = process("leap");
    Aem aem = orekit().buildAemParser().parseMessage(export(folder, "--format", "aem"));

    List<TimeStampedAngularCoordinates> attitudes =
        aem.getSegments().get(0).getAngularCoordinates();
    assertThat(attitudes.stream().map(attitude -> gpsNs(attitude.getDate())))
        .isEqualTo(products.rows("select gps_ns from $l1_attitude"));
    // The body's z axis points at the Earth's centre.
    double[] position =
        Arrays.stream(
                products.row("select x_gcrf, y_gcrf, z_gcrf from $l1_orbit limit 1").split(" ", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(
            Math.toDegrees(
                Vector3D.angle(
                    attitudes.get(0).getRotation().applyInverseTo(Vector3D.MINUS_K),
                    new Vector3D(position))))
        .isLessThan(0.1);
  }

  @Test
  void nothingToExportFailsAndLeavesNoFile() {
    Cli.process(new Reference("leap").archive(), folder);
    Path file = folder.resolve("out.txt");

    Cli.run("export", folder, "--format", "aem", "--output", file)
        .assertFails(1, "l1_attitude", "mounting");
    Cli.run("export", folder, "--format", "oem", "--from", "2020-01-01")
        .assertFails(1, "no row of l1_orbit");
    Cli.run("export", folder, "--format", "oem", "--object-name", "a\nMETA_STOP")
        .assertFails(2, "--object-name");
    Cli.run("export", "absent", "--format", "oem").assertFails(1, "absent");
    assertThat(file).doesNotExist();
    Cli.ok("export", folder, "--format", "oem", "--to", "2016-12-31", "--output", file);
    assertThat(file).content().contains("STOP_TIME = 2016-12-31T23:59:60.000000000");
  }
}
