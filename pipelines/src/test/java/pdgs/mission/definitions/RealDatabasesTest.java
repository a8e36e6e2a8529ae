package pdgs.mission.definitions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.testing.Cli;
import pdgs.testing.Folders;
import pdgs.testing.Products;
import pdgs.testing.Shared;
import pdgs.time.Utc;

/** Missions' own databases, against values that other tools got from them. */
class RealDatabasesTest {
  @TempDir Path folder;

  private static Mission load(String name) {
    return MissionSource.of("generic", Utc.BUILT_IN, null, List.of(Shared.file(name).toString()))
        .mission();
  }

  @Test
  @Tag("slow")
  void everyStixValueIsTheExpectedOne() throws IOException {
    Path stix = Shared.file("real/mib/stix");
    Products products = processStix(stix);
    String expected = "read_csv('" + stix.resolve("expected.csv.gz") + "', all_varchar = true)";
    StringJoiner ours = new StringJoiner(" union all ");
    for (String parameter :
        products.rows(
            "select distinct parameter, coalesce(calibration, case when parameter = 'NIX00402' then 'time' else 'none' end) from "
                + expected)) {
      String name = parameter.substring(0, parameter.indexOf(' '));
      String kind = parameter.substring(name.length() + 1);
      ours.add(samples(name, "raw", kind.matches("curve|time") ? "_raw" : ""));
      if (kind.matches("curve|text")) {
        ours.add(samples(name, "calibrated", kind.equals("text") ? "_name" : ""));
      }
    }
    Path csv =
        Files.writeString(
            folder.resolve("ours.csv"),
            Cli.ok(
                    "query",
                    products.root(),
                    "set max_expression_depth = 10000; " + ours,
                    "--format",
                    "csv")
                .out());
    Map<String, String> values = new HashMap<>();
    products
        .rows(
            "select key, occurrence, case when type = 'BLOB' then 'x' else '' end || value from read_csv('"
                + csv
                + "', all_varchar = true)")
        .forEach(
            row ->
                values.put(
                    row.split(" ", 3)[0] + " " + row.split(" ", 3)[1], row.split(" ", 3)[2]));
    List<String> rows =
        products.rows(
            "select packet || '/' || parameter, occurrence, raw, coalesce(calibration, 'none'), calibrated from "
                + expected);
    for (String row : rows) {
      String[] cells = row.split(" ", 5);
      assertThat(integer(values.remove(cells[0] + "/raw " + cells[1]))).as(row).isEqualTo(cells[2]);
      if (!cells[3].equals("none")) {
        String calibrated = values.remove(cells[0] + "/calibrated " + cells[1]);
        if (cells[3].equals("text") || cells[4].equals("null")) {
          assertThat(calibrated).as(row).isEqualTo(cells[4]);
        } else {
          assertThat(Double.parseDouble(calibrated))
              .as(row)
              .isCloseTo(Double.parseDouble(cells[4]), within(1e-11));
        }
      }
    }
    assertThat(rows).hasSize(58_434);
    assertThat(values).isEmpty();
  }

  /** Each packet gets its place in the file for a time, since counts and stamps repeat. */
  private Products processStix(Path database) throws IOException {
    byte[] store = Files.readAllBytes(database.resolve("packets.bin"));
    ByteBuffer bytes = ByteBuffer.wrap(store);
    for (int at = 0, number = 0; at < store.length; at += 7 + bytes.getChar(at + 4)) {
      bytes.putInt(at + 10, number++).putShort(at + 14, (short) 0);
    }
    return Cli.processPackets(
        folder,
        List.of(store),
        "--definitions",
        database,
        "--mission",
        Files.writeString(folder.resolve("m.yaml"), Mib.MISSION));
  }

  /**
   * No value is out of the real limits, so each end is also moved in by a share of its range.
   * Midnight comes before packet 13.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.245, 0.45})
  @Tag("slow")
  void stixsLimitsGiveTheRunsOfAQueryOverItsExpectedValues(double share) throws IOException {
    Path stix = Folders.copy(Shared.file("real/mib/stix"), folder.resolve("stix"));
    List<String> ocp = new ArrayList<>();
    for (String line : Files.readAllLines(stix.resolve("ocp.dat"))) {
      String[] cells = line.split("\t", -1);
      long step = Math.round(share * (Long.parseLong(cells[4]) - Long.parseLong(cells[3])));
      cells[3] = Long.toString(Long.parseLong(cells[3]) + step);
      cells[4] = Long.toString(Long.parseLong(cells[4]) - step);
      ocp.add(String.join("\t", cells));
    }
    Files.write(stix.resolve("ocp.dat"), ocp);
    Products products = processStix(stix);
    List<String> expected =
        products.rows(
"""
with v as (from read_csv('%s/expected.csv.gz', all_varchar = true)),
ocp as (from read_csv('%1$s/ocp.dat', header = false, delim = '\\t', names = [name, pos, kind, low, high, rlchk, valpar])),
samples as (
  select v.packet::int as packet, v.packet::int >= 13 as day, v.spid, v.parameter, v.raw::double as raw,
    arg_max(struct_pack(kind, side := if(v.raw::double < low, 'low', 'high')), kind = 'H')
      filter (v.raw::double not between low and high and (rlchk is null or c.raw = valpar::varchar)) as way
  from v join ocp on name = v.parameter left join v c on c.packet = v.packet and c.parameter = rlchk
  group by all),
numbered as (
  select *, row_number() over (partition by day, spid, parameter order by packet)
    - row_number() over (partition by day, spid, parameter, way order by packet) as run from samples)
select lower(parameter), min(packet), max(packet), if(way.kind = 'H', 'critical', 'warning'), way.side,
  if(way.side = 'low', min(raw), max(raw)), count(*)
from numbered where way is not null group by day, spid, parameter, way, run
"""
                .formatted(stix));
    assertThat(products.run().err())
        .contains("NIXD0030", "are not checked")
        .doesNotContain("header");
    assertThat(expected.isEmpty()).isEqualTo(share == 0);
    assertThat(
            products.tables().contains("l1_limits")
                ? products.rows(
                    "select parameter, (gps_ns - %d) // 1000000000, (end_gps_ns - %1$d) // 1000000000, severity, side, extreme, samples from $l1_limits"
                        .formatted(Mib.EPOCH))
                : List.<String>of())
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  private static String samples(String name, String what, String suffix) {
    return """
        select (gps_ns - %d) // 1000000000 || '/%s/%s' as key, row_number() over (partition by gps_ns order by place) - 1 as occurrence, typeof(value) as type, case when typeof(value) = 'BLOB' then hex(value::varchar::blob) else value::varchar end as value
        from (select *, row_number() over () as place from parameter('%2$s%s'))
        """
        .formatted(Mib.EPOCH, name, what, suffix);
  }

  private static String integer(String value) {
    return value.startsWith("x")
        ? new BigInteger(value.substring(1), 16).toString()
        : value.replace("true", "1").replace("false", "0");
  }

  @Test
  void smileAndFPrimeLoadWhole() {
    Mission smile = load("real/mib/smile-sxi");
    assertThat(smile.catalogue().types()).hasSize(186);
    assertThat(smile.warnings()).singleElement().asString().contains("epoch");
    Mission fprime = load("real/xtce/fprime.xml");
    assertThat(fprime.catalogue().types()).hasSize(115);
    assertThat(fprime.warnings()).isEmpty();
  }

  @Test
  void ialirtDecodesDespiteItsTrailingBytesAndTakesItsOwnTime() throws IOException {
    Path real = Shared.file("real/xtce").toAbsolutePath();
    Path mission =
        Files.writeString(
            folder.resolve("m.yaml"),
            """
        extends: generic
        clock: {epoch: 2010-01-01T00:00:00, scale: gps}
        definitions:
          hit: {file: "%s", time: {seconds: HIT_SC_TICK}}
        """
                .formatted(real.resolve("ialirt_hit.xml")));
    Products products =
        Cli.process(
            real.resolve("hit_ialirt_sample.ccsds"), folder.resolve("out"), "--mission", mission);
    assertThat(
            products.row(
                "select count(*), bool_and(gps_ns = (946339200 + hit_sc_tick) * 1000000000) from $tm_ialirtpacket"))
        .isEqualTo("1000 true");
    assertThat(products.run().err().lines().filter(line -> line.contains("last field")))
        .singleElement()
        .asString()
        .contains("1,000 rows", "2,000 bytes");
  }

  @Test
  void cygnssReachesLevel1() {
    Products products =
        Cli.process(Shared.file("real/cygnss/packets.bin"), folder, "--mission", "cygnss");
    assertThat(
            products.row(
                "select count(*), count(x), count(*) filter (outlier), make_timestamp(epoch_us(min(time)))::varchar from $l1_attitude_orbit"))
        .isEqualTo("40 38 0 2022-03-25 21:43:33.638449");
    assertThat(products.row("select x, y, z from $l1_orbit order by gps_ns limit 1"))
        .isEqualTo("2714639.75 5920387.0 -2300980.5");
  }
}
