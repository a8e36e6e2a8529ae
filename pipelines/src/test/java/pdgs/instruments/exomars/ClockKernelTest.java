package pdgs.instruments.exomars;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static pdgs.testing.Wire.hex;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;
import pdgs.time.ClockKernel;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

class ClockKernelTest {
  /**
   * Clock -7 is reset twice, jumps at 2,000, and has a row appended out of order. Clock -8 counts
   * in 4.48 s from an offset, on TDB.
   */
  private static final String KERNEL =
      """
      \\begindata
      SCLK_KERNEL_ID = ( @2020-01-01/00:00 )
      SCLK_DATA_TYPE_7 = ( 1 )
      SCLK01_TIME_SYSTEM_7 = ( 2 )
      SCLK01_N_FIELDS_7 = ( 2 )
      SCLK01_MODULI_7 = ( 4294967296 256 )
      SCLK01_OFFSETS_7 = ( 0 0 )
      SCLK01_OUTPUT_DELIM_7 = ( 1 )
      SCLK_PARTITION_START_7 = ( 25600 1024000 2560000 )
      SCLK_PARTITION_END_7 = ( 1280000 1536000 1.0995E+12 )
      SCLK01_COEFFICIENTS_7 = (
        2560    @2020-JAN-01-00:01:09.184 1.000001
        486400  @01-JAN-2020-00:32:39.2   1.55
        512000  @2020-01-01T00:35:14.2    0.99999
        1254400 @2020-FEB-01/12:00        1
        1766400 @2020-MAR-01              1.00002
        3000000 636297700                 1.0003
        2900000 636297310                 1.00001
        4000000 636301607                 1 )
      SCLK_DATA_TYPE_8 = ( 1 )
      SCLK01_N_FIELDS_8 = ( 1 )
      SCLK01_MODULI_8 = ( 60000000 )
      SCLK01_OFFSETS_8 = ( 1000 )
      SCLK01_OUTPUT_DELIM_8 = ( 1 )
      SCLK_PARTITION_START_8 = ( 0 )
      SCLK_PARTITION_END_8 = ( 59999999 )
      SCLK01_COEFFICIENTS_8 = ( 0 @1976-APR-01-00:00:47.184 4.48 )
      """;

  private static final long J2000_GPS_NS = 630_763_148_816_000_000L;

  @TempDir Path folder;

  /** The times are seconds of TT from J2000, by scs2e and unitim of NAIF's toolkit N0067. */
  @ParameterizedTest
  @CsvSource({
    "-7, , 50, ",
    "-7, , 105, ",
    "-7, , 110, 631108869.1840000",
    "7, , 1000.5, 631109759.6848905",
    "-7, , 2050, 631110836.7000000",
    "-7, , 4500, 631113314.1760000",
    "-7, 2, 4500, 633830900.0000000",
    "-7, 2, 3999, ",
    "-7, , 5500, 633831900.0000000",
    "-7, , 8000, ",
    "-7, , 10000, 636292800.0000000",
    "-7, , 14600, 636297400.0920000",
    "-7, , 15000, 636297881.8807187",
    "-7, , 10000000, 646282882.0000000",
    "-8, , 1000, -749563152.8176559",
    "8, , 2000000, -740607632.8157419"
  })
  void readingsConvertAsInSpice(int id, Integer partition, double reading, Double expected) {
    ClockKernel kernel = new ClockKernel("k", KERNEL, id, partition);
    long gpsNs = kernel.gpsNs(Math.round(reading * 1e9));
    if (expected == null) {
      assertThat(gpsNs).isEqualTo(GpsTime.NONE);
    } else {
      assertThat((gpsNs - J2000_GPS_NS) / 1e9).isCloseTo(expected, within(1e-6));
      assertThat(kernel.gpsNs(kernel.reading(gpsNs))).isCloseTo(gpsNs, within(1000L));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"@01-02-2020", "@20-MAR-01", "@2020-FEB-30", "@2020-MAR-01-24:00"})
  void doubtfulDateIsRefused(String date) {
    assertThatThrownBy(() -> new ClockKernel("k", KERNEL.replace("@2020-MAR-01", date), 7, null))
        .hasMessageContaining("'" + date + "' in SCLK01_COEFFICIENTS_7 is not a date");
  }

  private Object[] options(String clock, Object... more) throws IOException {
    Object[] both = {
      "--mission",
      Files.writeString(folder.resolve("m.yaml"), "extends: tgo\nclock: " + clock),
      "--clock",
      Files.writeString(folder.resolve("k.tsc"), KERNEL)
    };
    Object[] all = Arrays.copyOf(both, both.length + more.length);
    System.arraycopy(more, 0, all, both.length, more.length);
    return all;
  }

  private Products process(Object[] options, long... readings) {
    return Cli.processPackets(
        folder,
        LongStream.of(readings)
            .mapToObj(each -> hex("10 03 19 00 %08x 0000 0000".formatted(each)))
            .map(data -> Wire.withCrc(Wire.ccsds(0x0800 | 100, 0, data)))
            .toList(),
        options);
  }

  private Cli inspect(Object[] options) {
    Object[] args =
        Arrays.copyOf(new Object[] {"inspect", "testdata/README.md"}, 2 + options.length);
    System.arraycopy(options, 0, args, 2, options.length);
    return Cli.run(args);
  }

  @Test
  void aClockMustBeChosenAndBeThere() throws IOException {
    inspect(options("{}")).assertFails(1, "k.tsc defines 2 clocks (-7, -8)", "--clock-id");
    inspect(options("{id: -9}")).assertFails(1, "has no clock -9", "(-7, -8)");
    inspect(options("{id: 7, partition: 4}")).assertFails(1, "has 3 partitions");
    inspect(new Object[] {"--clock-id", "-7"}).assertFails(2, "give --clock");
  }

  @Test
  void theOptionOverridesTheKeyAndAnOrdinaryDayHasNoWarning() throws IOException {
    Products products = process(options("{id: -8}", "--clock-id", "-7"), 10_000);

    assertThat(products.row("select make_timestamp(epoch_us(time))::varchar from $l0_packets"))
        .isEqualTo("2020-02-29 23:58:50.816");
    assertThat(products.run().err()).doesNotContain("k.tsc", "leap");
  }

  @Test
  void whatTheKernelCannotVouchForIsSaid() throws IOException {
    Products products = process(options("{id: 7}"), 50, 2050, 4500, 10_000_000);

    assertThat(products.row("select count(*), count(time) from $l0_packets")).isEqualTo("4 3");
    assertThat(products.run().err())
        .contains(
            "k.tsc gives no time for a reading outside its partitions",
            "days past the last row of ",
            "could also be of partition 2",
            "from 2020-01-01T00:31:30.016000Z to 2020-01-01T00:34:05.015999Z come from a row");
    assertThat(process(options("{id: 8}"), 1000).run().err()).contains("units of 4.48 s");
  }

  @Test
  void leapSecondsAreDoubtedOnlyPastWhatIsKnown() throws IOException {
    long in2040 = Instant.parse("2040-01-01T12:00:00Z").getEpochSecond() - 1_457_904_853;
    assertThat(process(new Object[] {"--mission", "tgo"}, in2040).run().err())
        .contains("leap seconds are known only up to", "UTC on 2040-01-01");

    StringBuilder steps = new StringBuilder();
    Utc.BUILT_IN
        .steps()
        .forEach(
            step ->
                steps.append(
                    (step.date().toEpochDay() + 25_567) * 86_400 + " " + step.taiOffset() + "\n"));
    Path file = folder.resolve("leaps");
    Object[] options = {"--mission", "tgo", "--leap-seconds", file};
    Files.writeString(file, "#@\t3802291200\n" + steps);
    assertThat(process(options, in2040).run().err())
        .contains("leaps expired on 2020-06-28, so UTC on 2040-01-01 could be");
    assertThat(process(options, 10).run().err()).contains("after every time of this run");
    Files.writeString(file, "#  File expires on 28 December 2150\n" + steps);
    assertThat(process(options, in2040).run().err()).doesNotContain("leap");
  }
}
