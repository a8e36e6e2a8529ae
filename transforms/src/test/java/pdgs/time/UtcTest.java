package pdgs.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.time.DateTimeComponents;
import org.orekit.time.TimeOffset;
import org.orekit.time.TimeScales;
import pdgs.testing.OrekitOracle;

class UtcTest {
  private static final Utc UTC = Utc.BUILT_IN;

  /** 2017-01-01T00:00:00Z, as in the reference archives. */
  private static final long NEW_YEAR_2017 = 1_167_264_018L * GpsTime.SECOND;

  private static final TimeScales OREKIT = OrekitOracle.SCALES;

  @Property(tries = 500, seed = "1")
  void agreesWithOrekit(
      @ForAll @LongRange(min = -200_000_000_000_000_000L, max = 4_000_000_000_000_000_000L)
          long gpsNs) {
    DateTimeComponents expected =
        OREKIT
            .getGpsEpoch()
            .shiftedBy(new TimeOffset(gpsNs, TimeUnit.NANOSECONDS))
            .getComponents(OREKIT.getUTC());
    long day = expected.getDate().getMJD() - 40_587L;
    TimeOffset ofDay = expected.getTime().getSplitSecondsInUTCDay();
    long micros =
        Math.min(
            ofDay.getSeconds() * 1_000_000 + ofDay.getAttoSeconds() / 1_000_000_000_000L,
            86_399_999_999L);

    assertThat(UTC.micros(gpsNs)).isEqualTo(day * 86_400_000_000L + micros);
    assertThat(gpsNs).isBetween(UTC.startOf(day), UTC.startOf(day + 1) - 1);
  }

  @ParameterizedTest
  @CsvSource({
    "-1000001001, 2016-12-31T23:59:59.999998Z",
    "-1000000000, 2016-12-31T23:59:59.999999Z",
    "-1, 2016-12-31T23:59:59.999999Z",
    "0, 2017-01-01T00:00:00Z"
  })
  void leapSecondReadsAsTheLastMicrosecond(long fromMidnight, String expected) {
    assertThat(UTC.instant(NEW_YEAR_2017 + fromMidnight)).isEqualTo(Instant.parse(expected));
  }

  @Test
  void daySegmentedCodeHoldsALeapSecondOnlyWhereThereIsOne() {
    TimeCode code = new TimeCode.DaySegmented();
    // Day 21,549 from 1958 is 2016-12-31; 86,400,500 ms and 7 us.
    assertThat(code.read(HexFormat.of().parseHex("542d05265df40007"), 0, Clock.GPS, UTC))
        .isEqualTo(NEW_YEAR_2017 - 499_993_000);
    assertThat(code.read(HexFormat.of().parseHex("542c05265df40007"), 0, Clock.GPS, UTC))
        .isEqualTo(GpsTime.NONE);
  }

  @Test
  void unsegmentedCodeRoundsDownAtItsLargestValue() {
    assertThat(
            new TimeCode.Unsegmented(32, 32)
                .read(HexFormat.of().parseHex("ffffffffffffffff"), 0, Clock.GPS, UTC))
        .isEqualTo(4_294_967_295_999_999_999L);
  }

  private static String file(String form, List<Utc.Step> steps) {
    return "# A comment\n\n"
        + steps.stream()
            .map(
                step -> {
                  long mjd = step.date().toEpochDay() + 40_587;
                  return switch (form) {
                    case "ietf" -> (mjd - 15_020) * 86_400 + "\t" + step.taiOffset() + "\t# note";
                    case "iers" ->
                        "    "
                            + mjd
                            + ".0    1  "
                            + step.date().getMonthValue()
                            + " "
                            + step.date().getYear()
                            + "       "
                            + step.taiOffset();
                    default ->
                        " "
                            + step.date().getYear()
                            + " JAN  1 =JD "
                            + (mjd + 2_400_000)
                            + ".5  TAI-UTC=  "
                            + step.taiOffset()
                            + ".0       S + (MJD - 41317.) X 0.0      S";
                  };
                })
            .collect(Collectors.joining("\r\n"));
  }

  @ParameterizedTest
  @CsvSource({"ietf, 38, 18", "iers, 38, 18", "usno, 36, 18"})
  void fileAddsALeapSecondOfEitherSign(String form, int offset, int before) {
    List<Utc.Step> steps = new ArrayList<>(UTC.steps());
    steps.add(new Utc.Step(LocalDate.of(2030, 1, 1), offset));
    Utc utc = LeapSecondFile.parse("leap", file(form, steps));

    LocalDateTime midnight = LocalDateTime.of(2030, 1, 1, 0, 0);
    assertThat(utc.gpsNs(midnight) - GpsTime.reading(midnight))
        .isEqualTo((offset - 19) * GpsTime.SECOND);
    assertThat(utc.offset(utc.gpsNs(midnight.minusHours(1)))).isEqualTo(before * GpsTime.SECOND);
    assertThat(utc.day(utc.gpsNs(midnight) - 1)).isEqualTo(midnight.toLocalDate().toEpochDay() - 1);
  }

  @Test
  void builtInTableIsThatOfTheTimeZoneDatabase() throws IOException {
    Path list = Path.of("/usr/share/zoneinfo/leap-seconds.list");
    assumeTrue(Files.exists(list), "the system has no leap-seconds.list");
    assertThat(LeapSecondFile.parse("list", Files.readString(list)).steps())
        .startsWith(UTC.steps().toArray(Utc.Step[]::new));
  }

  @Test
  void staleOrForeignFileIsRefused() {
    assertThatThrownBy(() -> LeapSecondFile.parse("old", file("ietf", UTC.steps().subList(0, 27))))
        .hasMessageContaining("old lacks the step of 2017-01-01");
    assertThatThrownBy(() -> LeapSecondFile.parse("notes", "#\nhello"))
        .hasMessageStartingWith("notes:2:");
  }
}
