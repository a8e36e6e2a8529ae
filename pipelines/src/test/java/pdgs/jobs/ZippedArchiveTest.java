package pdgs.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Shared;
import pdgs.testing.Wire;
import pdgs.testing.Zips;

/** ZIPs and text through the commands, and through an archive's life. */
class ZippedArchiveTest {
  private static final List<byte[]> FIRST = Telemetry.of("2025-03-01T12:00:00", 8);
  private static final List<byte[]> SECOND = Telemetry.of("2025-03-02T12:00:00", 8);
  private static final Map<String, byte[]> MEMBERS =
      Map.of(
          "p.HDR", "<Earth_Explorer_Header/>".getBytes(UTF_8),
          "a.DBL", Wire.concat(Telemetry.store(FIRST), Wire.hex("ffffff")),
          "b.txt", HexFormat.of().formatHex(Telemetry.store(SECOND)).getBytes(UTF_8));
  private static final String SOURCES =
      "select source_file, count(*) from $l0_packets group by all order by 1";
  private static final String REJECTS = "select source_file, length from $l0_rejects";

  @TempDir Path folder;
  private Path archive;
  private Path zip;
  private Products products;

  @BeforeEach
  void deliver() throws IOException {
    archive = Files.createDirectory(folder.resolve("archive"));
    zip = Files.write(archive.resolve("p.zip"), Zips.deflated(MEMBERS));
    products = new Products(folder.resolve("products"), null);
  }

  private Cli run(String command) {
    return Cli.run(command, "--input", archive, "--output", products.root(), "--json");
  }

  private JsonNode ok(String command) throws IOException {
    Cli run = run(command);
    assertThat(run.status()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  private void assertSources(String prefix) {
    assertThat(products.rows(SOURCES))
        .containsExactly(prefix + "a.DBL " + FIRST.size(), prefix + "b.txt " + SECOND.size());
    assertThat(products.rows(REJECTS)).containsExactly(prefix + "a.DBL 3");
  }

  @Test
  @Tag("slow")
  void membersAreNamedAndCountedOnHadoopToo() throws IOException {
    Cli run = Cli.process("viewfs://local/root" + archive, products.root(), "--json").run();

    assertSources("p.zip/");
    assertThat(run.err()).doesNotContain("p.HDR");
    assertThat(new ObjectMapper().readTree(run.out()).at("/bytes/input").asInt())
        .isEqualTo(MEMBERS.values().stream().mapToInt(bytes -> bytes.length).sum());
  }

  @Test
  @Tag("slow")
  void aZipMayBeRenamedUnzippedAndRemoved() throws IOException {
    ok("daily");
    assertThat(ok("daily").get("days")).isEmpty();
    zip = Files.move(zip, archive.resolve("q"));
    assertThat(ok("daily").get("days")).isEmpty();
    ok("process");
    assertSources("q/");

    for (Map.Entry<String, byte[]> member : MEMBERS.entrySet()) {
      Files.write(archive.resolve(member.getKey()), member.getValue());
    }
    Files.delete(zip);
    assertThat(ok("daily").get("days")).isEmpty();
    assertThat(ok("process").get("warnings").toString()).doesNotContain("p.HDR");
    assertSources("");

    for (String name : MEMBERS.keySet()) {
      Files.delete(archive.resolve(name));
    }
    Files.write(zip, Zips.stored(MEMBERS));
    ok("process");
    Files.delete(zip);
    Cli.ok(
        "campaign",
        "--from",
        "2025-03-01",
        "--to",
        "2025-03-02",
        "--max-gap",
        30,
        "--input",
        archive,
        "--output",
        products.root());
    assertSources("q/");
  }

  @Test
  @Tag("slow")
  void aDamagedMemberOrZipStopsNoOtherAndIsNamedUntilItIsMended() throws IOException {
    byte[] flipped = Zips.stored(MEMBERS);
    flipped[1000] ^= 1;
    Files.write(zip, flipped);
    Path cut = Files.write(archive.resolve("cut.zip"), Arrays.copyOf(flipped, 2000));

    for (String command : List.of("daily", "daily", "process")) {
      Cli run = run(command);
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).contains("p.zip/a.DBL: the ZIP is damaged", "cut.zip: the ZIP is");
      assertThat(products.rows(SOURCES)).containsExactly("p.zip/b.txt " + SECOND.size());
    }

    Files.delete(cut);
    Files.write(zip, Zips.deflated(MEMBERS));
    ok("daily");
    assertSources("p.zip/");
  }

  @Test
  void aCutZipAloneFailsInOneLine() throws IOException {
    Files.write(zip, Arrays.copyOf(Zips.deflated(MEMBERS), 2000));
    run("process").assertFails(1, "p.zip", "cut short");
    Cli.run("inspect", zip).assertFails(1, "p.zip", "cut short");
    Cli.run("inspect", zip, "--encoding", "hax").assertFails(2, "'hex'");
  }

  @Test
  void inspectSummarisesEachMember() {
    assertThat(Cli.ok("inspect", zip).out())
        .contains("p.zip/a.DBL", "p.zip/b.txt", "bare packets, in hexadecimal, zipped")
        .doesNotContain("p.HDR");
  }

  @Test
  void realEddsReplyIsDecodedToItsBytes() throws IOException {
    Path reply = Shared.file("real/stores/stix-edds.xml");
    String packets = Files.readString(reply).replaceAll("<Packet>\\p{XDigit}{152}", "<Packet>");

    Products read =
        Cli.process(
            Files.writeString(folder.resolve("reply"), packets),
            products.root(),
            "--mission",
            "generic");

    assertThat(read.rows("select lower(hex(packet)) from $l0_packets"))
        .hasSize(12)
        .allMatch(packet -> packets.contains("<Packet>" + packet + "</Packet>"));
  }
}
