package pdgs.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class IsoTimeTest {
  /** A space in front sends a time the long way. */
  @Test
  void whateverItReadsTheLongWayReadsAlike() {
    Random random = new Random(1);
    int read = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      StringBuilder text =
          new StringBuilder("2024-02-29T23:59:50.1234567891".substring(0, random.nextInt(18, 31)));
      text.setCharAt(random.nextInt(text.length()), "0123469 T:.-+Z".charAt(random.nextInt(14)));
      text.append(random.nextBoolean() ? "Z" : "");

      UtcTime quick = IsoTime.parse(text.toString());

      if (quick != null) {
        assertThat(quick).as("%s", text).isEqualTo(TimeText.parse(" " + text));
        read++;
      }
    }
    assertThat(read).isBetween(2000, 10_000);
  }
}
