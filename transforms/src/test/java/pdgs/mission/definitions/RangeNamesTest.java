package pdgs.mission.definitions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import pdgs.mission.layout.Condition;

class RangeNamesTest {
  @Test
  void aRangeMayBeAsWideAsItsType() {
    RangeNames names =
        new RangeNames(
            List.of(
                new RangeNames.Named(1, Long.MAX_VALUE, "ON"), new RangeNames.Named(0, 0, "OFF")),
            true);
    assertThat(LongStream.of(-1, 0, 1, Long.MAX_VALUE).mapToObj(names::get))
        .containsExactly(null, "OFF", "ON", "ON");
    assertThat(names.values("ON", false)).containsExactly(new Condition.Range(Long.MIN_VALUE, 0));
  }

  @Test
  void aSingleValueWinsAndThenTheFirstRange() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      List<RangeNames.Named> all =
          random
              .ints(6, 0, 20)
              .mapToObj(
                  from ->
                      new RangeNames.Named(from, from + random.nextInt(5), "n" + random.nextInt(4)))
              .toList();
      RangeNames names = new RangeNames(all, false);
      for (long value : LongStream.range(-1, 26).toArray()) {
        String expected =
            all.stream()
                .filter(each -> each.from() <= value && value <= each.to())
                .sorted(Comparator.comparing(each -> each.from() < each.to()))
                .map(RangeNames.Named::name)
                .findFirst()
                .orElse(null);
        assertThat(names.get(value)).isEqualTo(expected);
        assertThat(
                names.values("n0", true).stream()
                    .anyMatch(range -> range.low() <= value && value <= range.high()))
            .isEqualTo("n0".equals(expected));
      }
    }
  }
}
