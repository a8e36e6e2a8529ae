package pdgs.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Reference;
import pdgs.testing.Wire;

/** Follows docs/new-mission.md, whose packets are made from the reference archive's truth. */
class NewMissionTest {
  /** 2000-01-01T00:00:00 TAI, in GPS seconds. */
  private static final long EPOCH = 630_719_981;

  @Test
  void thePagesFilesLeadToLevel1(@TempDir Path folder) throws IOException {
    Matcher block =
        Pattern.compile("(?ms)^\\$ cat (\\S+)\n(.*?)(?=^\\$ |^```)")
            .matcher(Files.readString(Path.of("docs/new-mission.md")));
    while (block.find()) {
      Files.writeString(folder.resolve(block.group(1)), block.group(2));
    }
    Reference truth = new Reference("nominal");
    List<byte[]> packets = new ArrayList<>();
    for (String row :
        new Products(folder, null)
            .rows(
                "select gps_ns, x, y, z, vx, vy, vz, qx, qy, qz, qw from "
                    + truth.expected("l1_orbit")
                    + " o join "
                    + truth.expected("l1_attitude")
                    + " a using (gps_ns) order by 1")) {
      double[] values =
          Arrays.stream(row.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
      ByteBuffer body =
          ByteBuffer.allocate(49)
              .putInt((int) (Math.round(values[0] / 1e9) - EPOCH))
              .putShort((short) 0)
              .put((byte) 1);
      for (int i = 1; i < values.length; i++) {
        body.putInt(
            i <= 3 ? (int) Math.round(values[i] * 100) : Float.floatToIntBits((float) values[i]));
      }
      byte[] bytes = new byte[body.capacity()];
      body.get(0, bytes);
      packets.add(Wire.withCrc(Wire.ccsds(0x0800 | 40, packets.size(), bytes)));
    }
    Path store = Path.of("testdata/examples/new-mission.bin");
    assertThat(store).hasBinaryContent(Wire.concat(packets.toArray(byte[][]::new)));

    assertThat(Cli.ok("inspect", store, "--mission", "generic").out())
        .containsPattern("40 +177 +0");
    assertThat(Cli.ok("inspect", store, "--mission", folder.resolve("level0.yaml")).out())
        .contains("Span     2025-02-28T23:58:31.000000Z", "Damage   none");
    assertThat(
            Cli.ok("inspect", store, "--mission", folder.resolve("decoded.yaml"), "--apid", 40)
                .out())
        .containsPattern("has_fix +true");
    Products products =
        Cli.process(store, folder.resolve("products"), "--mission", folder.resolve("mission.yaml"));
    assertThat(products.row("select count(*), max(residual) < 0.05 from $l1_orbit"))
        .isEqualTo("177 true");
    assertThat(
            products.number(
                "select max(abs(a.yaw - e.yaw::double)) from $l1_attitude a join "
                    + truth.expected("l1_attitude")
                    + " e on a.gps_ns = e.gps_ns::bigint"))
        .isLessThan(0.001);
  }
}
