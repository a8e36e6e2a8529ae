package pdgs.mission.definitions;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.mission.definitions.Xtce.compare;
import static pdgs.mission.definitions.Xtce.entries;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/** What XTCE leaves open, or could change in silence. */
class XtceWarningsTest {
  @TempDir Path folder;

  private Products process(String xtce, String keys, String... bodies) throws IOException {
    Files.writeString(folder.resolve("d.xml"), xtce);
    return Cli.processPackets(
        folder,
        IntStream.range(0, bodies.length)
            .mapToObj(i -> Wire.ccsds(5, i, Wire.hex(bodies[i])))
            .toList(),
        "--mission",
        Files.writeString(
            folder.resolve("m.yaml"),
            "extends: generic\ndefinitions: {d: {file: d.xml, " + keys + "}}"));
  }

  @ParameterizedTest
  @CsvSource({
    "'', 2 1, true",
    "little_endian_bits: low_first, 2 1, false",
    "little_endian_bits: high_first, 1 2, false"
  })
  void littleEndianBitsAreASetting(String key, String values, boolean warns) throws IOException {
    String nibble = "<IntegerDataEncoding sizeInBits='4' byteOrder='leastSignificantByteFirst'/>";
    Products products =
        process(
            new Xtce()
                .parameter("A", "Integer", nibble)
                .parameter("B", "Integer", nibble)
                .packet("P", 5, entries("A", "B"))
                .text(""),
            key,
            "12");
    assertThat(products.row("select a, b from $tm_p")).isEqualTo(values);
    assertThat(products.run().err().lines().filter(line -> line.contains("little_endian_bits")))
        .hasSize(warns ? 1 : 0);
  }

  @Test
  void twoContainersThatMatchBothGiveRows() throws IOException {
    Products products =
        process(
            new Xtce()
                .uint("A", 8)
                .uint("B", 8)
                .packet("P", 5, entries("A"))
                .packet("Q", 5, entries("B"))
                .text(""),
            "",
            "07");
    assertThat(products.row("select a, b from $tm_p, $tm_q")).isEqualTo("7 7");
    assertThat(products.run().err()).contains("two containers match 1 packet");
    assertThat(products.run().out()).contains("1 kept (1 decoded");
  }

  @ParameterizedTest
  @CsvSource({"Powered, null, false", "Elsewhere, 8, true"})
  void aValidityConditionIsAppliedOrNamed(String on, String second, boolean warns)
      throws IOException {
    String xtce =
        new Xtce()
            .uint("Powered", 8)
            .uint("Elsewhere", 8)
            .uint("A", 8)
            .packet("P", 5, entries("Powered", "A"))
            .text("")
            .replace(
                "'The A'/>",
                "'The A'><ParameterProperties><ValidityCondition>"
                    + compare(on, "==", 1)
                    + "</ValidityCondition></ParameterProperties></Parameter>");
    Products products = process(xtce, "", "0107", "0008");
    assertThat(products.rows("select a from $tm_p order by sequence_count"))
        .containsExactly("7", second);
    assertThat(products.run().err().contains("ValidityCondition")).isEqualTo(warns);
  }

  @Test
  void whatAnElementTakesFromThePreviousOneIsNamed() throws IOException {
    String repeated =
        "<ContainerRefEntry containerRef='G'><RepeatEntry><Count>"
            + Xtce.fixed(2)
            + "</Count></RepeatEntry></ContainerRefEntry>";
    Products products =
        process(
            new Xtce()
                .uint("More", 8)
                .uint("A", 8)
                .add(
                    "<SequenceContainer name='G'><EntryList>"
                        + Xtce.entry(
                            "A",
                            "<IncludeCondition>" + compare("More", "==", 1) + "</IncludeCondition>")
                        + entries("More")
                        + "</EntryList></SequenceContainer>")
                .packet("P", 5, entries("More") + repeated)
                .packet("Q", 6, entries("A"))
                .text(""),
            "",
            "01070000");
    assertThat(products.tables()).doesNotContain("tm_p");
    assertThat(products.run().err()).contains("P is skipped", "More");
  }
}
