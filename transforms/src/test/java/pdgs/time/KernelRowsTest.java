package pdgs.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import pdgs.testing.Shared;

class KernelRowsTest {
  private static final long MINUTE = 60 * GpsTime.SECOND;

  /** Each of the real kernel's rows in turn gets another rate. */
  @Test
  void theRowsForSomeTimesChangeJustWhenThoseTimesDo() throws IOException {
    String text = Files.readString(Shared.file("real/tgo-clock/em16_tgo_step_20191109.tsc"));
    ClockKernel kernel = new ClockKernel("real", text);
    long time = Utc.BUILT_IN.startOf(LocalDate.of(2018, 6, 1).toEpochDay());
    long reading = kernel.reading(time);
    UsedTimes times = new UsedTimes(time - MINUTE, time + MINUTE, false);
    List<MatchResult> rates =
        Pattern.compile("(?m)^\\s*\\S+\\s+\\S+\\s+(9\\.9|1\\.0)(\\d{3})\\d+E[-+]\\d+\\s*\\)?\\s*$")
            .matcher(text)
            .results()
            .toList();

    int bearing = 0;
    for (MatchResult rate : rates) {
      String digits = rate.group(2).equals("000") ? "001" : "000";
      ClockKernel changed =
          new ClockKernel(
              "changed", text.substring(0, rate.start(2)) + digits + text.substring(rate.end(2)));
      if (changed.gpsNs(reading) != kernel.gpsNs(reading)) {
        assertThat(changed.rowsFor(times)).isNotEqualTo(kernel.rowsFor(times));
      }
      bearing += changed.rowsFor(times).equals(kernel.rowsFor(times)) ? 0 : 1;
    }

    assertThat(rates).hasSizeGreaterThan(10);
    assertThat(bearing).isEqualTo(1);
  }
}
