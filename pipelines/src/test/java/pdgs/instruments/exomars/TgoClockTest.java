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
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Shared;
import pdgs.testing.Wire;
import pdgs.time.ClockKernel;
import pdgs.time.GpsTime;

class TgoClockTest {
  /**
   * Ten ticks a second, from J2000 plus 100 s TT. The clock stops at 50 s, starts again at 1,000,
   * and then runs slow.
   */
  private static final String KERNEL =
      """
      KPL/SCLK
      Not data: SCLK_DATA_TYPE_9 = ( 1 )
      \\begindata
      SCLK_DATA_TYPE_7 = ( 1 )
      SCLK01_TIME_SYSTEM_7=2
      SCLK01_MODULI_7 = ( 4294967296, 10 )
      SCLK_PARTITION_START_7 = ( 0 1.0D+04 )
      SCLK_PARTITION_END_7 = ( 500 2.8E+15 )
      SCLK01_COEFFICIENTS_7 = ( 600 2000 1.5 )
      \\begintext
      \\begindata
      SCLK01_COEFFICIENTS_7+= ( 0 100 1.0
                                500 1000 1 )
      """;

  private static final long J2000_GPS_NS = 630_763_148_816_000_000L;

  @TempDir Path folder;

  private static byte[] report(int count, String time) {
    return Wire.withCrc(Wire.ccsds(0x0800 | 100, count, hex("10 03 19 00" + time + "abcd 0000")));
  }

  @Test
  void flightTimeCodesConvertToWithinAMillisecond() throws IOException {
    Path kernel = Shared.file("real/tgo-clock/em16_tgo_step_20191109.tsc");
    List<byte[]> frames =
        Stream.of("2f014e8bf23d21d1", "2f015435767e275a")
            .map(code -> Wire.withCrc(Arrays.copyOf(hex("f5 00" + code), 64)))
            .toList();

    Products products =
        Cli.processPackets(folder, frames, "--mission", "cassis", "--clock", kernel);

    List<String> micros = products.rows("select epoch_us(time) from $l0_packets order by 1");
    assertThat(Long.parseLong(micros.get(0)))
        .isCloseTo(Instant.parse("2016-11-22T15:45:50.984Z").toEpochMilli() * 1000, within(1000L));
    assertThat(Long.parseLong(micros.get(1)))
        .isCloseTo(Instant.parse("2016-11-26T22:50:27.381Z").toEpochMilli() * 1000, within(1000L));
    assertThat(products.run().err()).doesNotContain("runs free");
    assertThat(Files.readString(products.root().resolve("_manifests/date=2016-11-22.json")))
        .contains("\"source\" : \"kernel\"", "em16_tgo_step_20191109.tsc");
  }

  @Test
  void spacecraftPacketsReachLevel0OnTheNominalEpochWithAWarning() throws IOException {
    Products products =
        Cli.processPackets(
            folder,
            List.of(
                report(0, "0000000a 8000"),
                hex("0000 c005 0007 05 2e 0000000b 4000"),
                hex("ffffff"),
                report(1, "0000000c 0000"),
                Wire.IDLE),
            "--mission",
            "tgo");

    assertThat(
            products.rows(
                "select make_timestamp(epoch_us(time))::varchar, apid, service_type, service_subtype from $l0_packets"))
        .containsExactly(
            "2016-03-13 21:34:23.694 100 3 25",
            "2016-03-13 21:34:24.444 0 9 2",
            "2016-03-13 21:34:25.194 100 3 25");
    assertThat(products.row("select sum(length) from $l0_rejects")).isEqualTo("3");
    assertThat(products.run().err()).contains("clock runs free", "--clock");
    assertThat(Files.readString(products.root().resolve("_manifests/date=2016-03-13.json")))
        .contains("nominal epoch");
  }

  @ParameterizedTest
  @CsvSource({"20, 120", "1005, 1005", "1012, 2003"})
  void partitionsAndRates(long reading, long sinceJ2000) {
    assertThat(new ClockKernel("k", KERNEL).gpsNs(reading * GpsTime.SECOND))
        .isEqualTo(J2000_GPS_NS + sinceJ2000 * GpsTime.SECOND);
  }

  @Test
  void barycentricTimeDiffersByItsYearlyTerm() {
    // A quarter of an anomalistic year after perihelion, TDB leads TT by its whole 1.657 ms.
    String kernel = KERNEL.replace("SYSTEM_7=2", "SYSTEM_7=1").replace("0 100 1.0", "0 8.02E6 1.0");
    assertThat(new ClockKernel("k", kernel).gpsNs(0) - J2000_GPS_NS - 8_020_000 * GpsTime.SECOND)
        .isCloseTo(-1_657_000, within(1000L));
  }

  @Test
  void brokenKernelIsRefusedByName() {
    assertThatThrownBy(() -> new ClockKernel("k", "hello"))
        .hasMessageStartingWith("k defines 0 clocks");
    assertThatThrownBy(() -> new ClockKernel("k", KERNEL.substring(0, KERNEL.length() - 8)))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> new ClockKernel("k", KERNEL.replace("1.5", "1.5x")))
        .hasMessageContaining("'1.5X' in SCLK01_COEFFICIENTS_7");
    assertThatThrownBy(() -> new ClockKernel("k", KERNEL.replace("SCLK01_MODULI", "M")))
        .hasMessage("k lacks SCLK01_MODULI_7");
  }
}
