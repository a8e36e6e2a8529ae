package pdgs.mission.definitions;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.testing.Wire.hex;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Wire;

class ParameterTest {
  @TempDir Path folder;

  private Path process(String type, int day, String value) throws IOException {
    Path mission =
        Files.writeString(
            folder.resolve("m.yaml"),
            """
        extends: generic
        definitions: {hk: {file: hk.csv, apid: 1, time: {days: day, epoch: 2020-01-01, scale: utc}}}
        """);
    Files.writeString(
        folder.resolve("hk.csv"),
        "name,data_type,bit_length\nday,uint,8\nBus Volts's,"
            + type
            + ",8\nTIME,uint,8\ntime,uint,8\n");
    Path store =
        Files.write(
            folder.resolve("store" + day), Wire.ccsds(1, day, hex("0" + day + value + "0506")));
    return Cli.process(store, folder.resolve("out"), "--mission", mission).root();
  }

  private static Cli query(Path products, String sql) {
    return Cli.run("query", products, sql, "--format", "csv");
  }

  @Test
  void aFieldIsFoundByTheNameThatItWasDefinedBy() throws IOException {
    Path products = process("uint", 1, "41");
    assertThat(query(products, "from parameter('BUS VOLTS''S') -- parameter('none')").out().lines())
        .containsExactly(
            "time,gps_ns,apid,value", "2020-01-02T00:00:00.000000Z,1261958418000000000,1,65");
    assertThat(query(products, "select sum(value), 'parameter(' from parameter('time')").out())
        .contains("11,parameter(");
    query(products, "from parameter('bus_volt')")
        .assertFails(1, "unknown parameter", "bus_volts_s");
    query(products, "from parameter(1)").assertFails(1, "single quotes");
  }

  @Test
  void daysOfOtherDefinitionsKeepTheirOwnTypes() throws IOException {
    Path products = process("uint", 1, "41");
    Path first = Files.move(products, folder.resolve("first"));
    process("str", 2, "42");
    for (String part :
        List.of(
            "tm_hk/date=2020-01-02",
            "l0_packets/date=2020-01-02",
            "_manifests/date=2020-01-02.json")) {
      Files.move(first.resolve(part), products.resolve(part));
    }
    Cli run = query(products, "select value from parameter('bus_volts_s') order by time");
    assertThat(run.out().lines()).containsExactly("value", "65", "B");
    assertThat(run.err()).contains("different types");
  }
}
