package pdgs.instruments.exomars;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.testing.Wire.hex;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

class NomadInflationTest {
  /** "abc" as a stored block, with its Adler-32, worked out from RFC 1950 and 1951. */
  private static final String ABC = "7801 01 0300 fcff 616263 024d0127";

  private final List<byte[]> packets = new ArrayList<>();

  private void download(int id, byte[] file, int chunk, int lost) {
    List<byte[]> all = new ArrayList<>(List.of(NomadWire.fileHeader(id, file.length, "F")));
    for (int at = 0; at < file.length; at += chunk) {
      byte[] data = Arrays.copyOfRange(file, at, Math.min(file.length, at + chunk));
      all.add(NomadWire.untimed(37, hex("%02x %04x".formatted(id, all.size())), data));
    }
    if (lost >= 0) {
      all.remove(lost);
    }
    packets.addAll(all);
  }

  private static byte[] deflatedZeros(int count) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(new byte[count]);
    }
    return bytes.toByteArray();
  }

  @Test
  void soundStreamsAreInflatedAndEveryFileKeepsItsBytes(@TempDir Path folder) throws IOException {
    download(1, hex(ABC), 5, -1);
    download(2, hex(ABC), 5, 0);
    download(3, hex(ABC + "0000"), 5, -1);
    download(4, hex(ABC), 5, 2);
    download(5, hex(ABC.replace("616263", "616264")), 5, -1);
    download(6, Wire.concat(hex(ABC), hex(ABC)), 5, -1);
    download(7, hex("616263"), 5, -1);
    download(8, deflatedZeros((16 << 20) + 1), 1015, -1);

    Products products = Cli.processPackets(folder, packets, "--mission", "nomad");

    assertThat(
            products.rows(
                "select inflation, inflated::varchar, hex(data[1:2]) from $l1_nomad_file order by file_id"))
        .containsExactly(
            "inflated abc 7801",
            "inflated abc 7801",
            "inflated abc 7801",
            "incomplete null 7801",
            "damaged null 7801",
            "damaged null 7801",
            "not_zlib null 6162",
            "too_large null 789C");
    assertThat(products.run().err()).contains("file 5 starts as zlib", "file 8 is not inflated");
  }
}
