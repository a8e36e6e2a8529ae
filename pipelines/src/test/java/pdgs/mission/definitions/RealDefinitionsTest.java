package pdgs.mission.definitions;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Shared;

class RealDefinitionsTest {
  @TempDir Path folder;

  @Test
  void swapiScienceEqualsTheMissionsExport() throws IOException {
    Path real = Shared.file("real/imap-swapi");
    Products products =
        Cli.process(
            real.resolve("imap_swapi_l0_raw_20240924_v001.pkts"),
            folder,
            "--definitions",
            real.resolve("swapi_packet_definition.xml"));
    List<String> export =
        Files.readAllLines(real.resolve("idle_export_raw.SWP_SCI_20240924_080204.csv")).stream()
            .map(line -> line.substring(0, line.lastIndexOf(',')))
            .toList();
    String columns = export.get(0).replaceAll("PLAN_ID|SPARE_2", "$0_SCIENCE");
    List<String> expected = export.stream().skip(1).map(line -> line.replace(',', ' ')).toList();
    assertThat(products.rows("select \"" + columns.replace(",", "\",\"") + "\" from $tm_p_swp_sci"))
        .containsAll(expected);
    assertThat(expected).hasSize(153);
    assertThat(products.tables()).doesNotContain("tm_ccsdspacket");
  }

  @Test
  void idexPacketsOfVaryingLengthDecode() {
    Path real = Shared.file("real/imap-idex");
    Products products =
        Cli.process(
            real.resolve("sciData_2023_052_14_45_05"),
            folder,
            "--definitions",
            real.resolve("idex_combined_science_definition.xml"));
    assertThat(
            products.row(
                "select count(*) + (select count(*) from $tm_sci0typezero), bool_and(octet_length(idx__sci0raw) = pkt_len - 41), count(distinct pkt_len) > 1 from $tm_sci0typenonzero"))
        .isEqualTo("78 true true");
  }

  @Test
  void noaa20IsTheSameFromXtceCsvAndTheMission() throws IOException {
    Path real = Shared.file("real/noaa20").toAbsolutePath();
    Path store = real.resolve("J01_G011_LZ_2021-04-09T00-00-00Z_V01.DAT1");
    Products xtce =
        Cli.process(
            store,
            folder.resolve("xtce"),
            "--mission",
            "jpss",
            "--definitions",
            real.resolve("jpss1_geolocation_xtce_v1.xml"));
    Path mission =
        Files.writeString(
            folder.resolve("m.yaml"),
            """
    extends: jpss
    layouts: {att_ephem: null}
    definitions: {listed: {file: "%s", apid: 11}}
    attitude: {layout: listed, time: time}
    orbit: {layout: listed, time: time}
    """
                .formatted(real.resolve("ccsdspy_jpss1_geolocation.csv")));
    Products csv = Cli.process(store, folder.resolve("csv"), "--mission", mission);
    String select = "select gps_ns, adaescid, columns('adgps.*|adcfaq.*') from ";
    List<String> builtIn = xtce.rows(select + "$tm_att_ephem order by 1");
    assertThat(builtIn)
        .hasSize(7200)
        .isEqualTo(xtce.rows(select + "$tm_jpss_att_ephem order by 1"))
        .isEqualTo(csv.rows(select + "$tm_listed order by 1"));
    assertThat(xtce.run().out()).contains("7,200 decoded");
    for (Products products : List.of(xtce, csv)) {
      assertThat(
              products.row(
                  "select count(*), (select count(*) from $l1_attitude_orbit) from $l1_orbit"))
          .isEqualTo("7200 7200");
    }
  }
}
