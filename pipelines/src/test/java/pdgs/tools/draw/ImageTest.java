package pdgs.tools.draw;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

@Tag("slow")
class ImageTest {
  private static final int YELLOW = 0xfffde725;
  private static final int WHITE = 0xffffffff;

  @TempDir static Path shared;
  @TempDir Path folder;
  private static Products msi;
  private static Products nomad;

  /** Two bands, a line a second but for seconds 5 and 6. Pixel 100 × band + second is bright. */
  @BeforeAll
  static void process() {
    List<byte[]> packets = new ArrayList<>();
    for (int second : new int[] {0, 1, 2, 3, 4, 7, 8, 9}) {
      for (int band = 1; band <= 2; band++) {
        byte[] body = new byte[788];
        body[7] = (byte) band;
        body[20 + 2 * (100 * band + second)] = 1;
        packets.add(Wire.pus(1100, packets.size(), 1_424_822_418 + second, 235, 1, body));
      }
    }
    msi = Cli.processPackets(shared, packets);
    nomad = Cli.process("testdata/nomad", shared.resolve("nomad"), "--mission", "nomad");
  }

  private Cli run(Products products, String table, Object... options) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "image",
                    products.root(),
                    "--table",
                    table,
                    "--output",
                    folder.resolve("i.png")),
                Stream.of(options))
            .toArray());
  }

  private BufferedImage image(Products products, String table, Object... options)
      throws IOException {
    Cli run = run(products, table, options);
    assertThat(run.status()).as(run.err()).isZero();
    return ImageIO.read(folder.resolve("i.png").toFile());
  }

  private static List<String> where(BufferedImage image, int colour) {
    return IntStream.range(0, image.getWidth() * image.getHeight())
        .filter(i -> image.getRGB(i % image.getWidth(), i / image.getWidth()) == colour)
        .mapToObj(i -> i % image.getWidth() + "," + i / image.getWidth())
        .toList();
  }

  @Test
  void timeRunsAcrossAndAGapIsBlank() throws IOException {
    BufferedImage image =
        image(
            msi,
            "tm_msi_science",
            "--where",
            "band = 2",
            "--from",
            "2025-03-01 00:00:03",
            "--bare");

    assertThat(where(image, YELLOW)).containsExactly("0,203", "1,204", "4,207", "5,208", "6,209");
    assertThat(where(image, WHITE)).hasSize(2 * 384).allMatch(place -> place.matches("[23],.*"));
  }

  @Test
  void bandsAreNotMixed() {
    Cli run = run(msi, "msi_science");

    assertThat(run.err()).contains("only the rows with band 1 are drawn");
    assertThat(run.out()).contains("MSI, band 1", "8 lines of 384 samples");
  }

  @Test
  void aDistantRowIsSaidToBeSo() {
    assertThat(run(msi, "tm_msi_science", "--at", "2025-03-01 01:00:09").err())
        .contains("3,600 seconds from --at");
  }

  @Test
  void theFramedPictureHasItsSamplesTheSameWayUp() throws IOException {
    BufferedImage image =
        image(msi, "tm_msi_science", "--where", "band = 1", "--to", "2025-03-01 00:00:00");

    // Sample 100 of 384, in a frame from about 54 to 590.
    assertThat(IntStream.range(0, image.getHeight()).filter(y -> image.getRGB(500, y) == YELLOW))
        .isNotEmpty()
        .allMatch(y -> Math.abs(y - 194) < 6);
  }

  @Test
  void aFrameIsChosenByItsTime() throws IOException {
    String frame = " from (from $l1_nomad_uvis_frame order by gps_ns desc limit 1)";
    int columns = (int) nomad.number("select \"columns\"" + frame);
    int brightest =
        (int) nomad.number("select list_position(pixels, list_max(pixels)) - 1" + frame);

    BufferedImage image =
        image(
            nomad,
            "l1_nomad_uvis_frame",
            "--bare",
            "--at",
            nomad.row("select time" + frame),
            "--range",
            nomad.row("select list_max(pixels) - 1 || ',' || list_max(pixels)" + frame));

    assertThat(image.getWidth() + " " + image.getHeight())
        .isEqualTo(nomad.row("select \"columns\", lines" + frame));
    assertThat(where(image, YELLOW))
        .first()
        .isEqualTo(brightest % columns + "," + brightest / columns);
  }

  @Test
  void spectraAreStackedOrFollowedByLine() throws IOException {
    int packets =
        (int) nomad.number("select count(*) from $tm_nomad_so_science where len(pixels) > 0");

    assertThat(image(nomad, "tm_nomad_so_science", "--bare").getHeight()).isEqualTo(24 * packets);
    assertThat(image(nomad, "tm_nomad_so_science", "--bare", "--line", 23).getHeight())
        .isEqualTo(320);
    run(nomad, "tm_nomad_so_science", "--line", 24).assertFails(1, "nothing to draw");
  }

  @Test
  void whatCannotBeDrawnIsSaid() {
    run(msi, "tm_msi_science", "--where", "band = 5").assertFails(1, "nothing to draw");
    run(msi, "tm_msi_science", "--at", "2030-01-01").assertFails(1, "nothing to draw");
    run(msi, "tm_msi_science", "--column", "band").assertFails(1, "no list of numbers", "pixels");
    run(msi, "tm_msi_sceince").assertFails(1, "tm_msi_science");
    run(msi, "l0_packets").assertFails(1, "pdgs plot");
    assertThat(folder).isEmptyDirectory();
  }
}
