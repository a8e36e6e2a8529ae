package pdgs.tools.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.products.ProductTree;
import pdgs.testing.Cli;
import pdgs.testing.Folders;

class NeededDaysTest {
  @TempDir static Path folder;
  private static ProductTree products;

  @BeforeAll
  static void build() {
    for (int day = 1; day <= 4; day++) {
      Cli.ok(
          "simulate",
          "--output",
          folder.resolve("in/" + day),
          "--start",
          "2025-03-0" + day + "T12:00:00",
          "--duration",
          "5s");
    }
    Cli.process(folder + "/in/*/archive", folder.resolve("products"));
    Folders.delete(folder.resolve("products/l0_packets/date=2025-03-03"));
    products = ProductTree.existing(folder.resolve("products").toString());
  }

  /** The third day has lost its packets, and must still be among those that are warned of. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
    select count(*) from l0_packets | 1234
    from l0_packets where date = '2025-03-09' | ""
    from l0_packets where date = '2025-03-03' | 3
    from l0_packets where date > '2025-03-02' or apid = 598 | 1234
    from l0_packets where time >= '2025-03-02' and time < '2025-03-03' | 2
    from l0_packets where time <= '2025-03-02' | 12
    from l0_packets where time > '2025-03-04' or time is null | 1234
    from l0_packets where source_sensing_time > '2025-03-04' | 1234
    from l0_packets where date = (select max(date) from l0_packets) | 1234
    from l1_orbit a, l1_orbit b where a.date = '2025-03-01' and b.date = a.date + 3 and b.date = '2025-03-04' | 14
    from parameter('qv1') where time >= '2025-03-04' | 4
    create table t as from l1_orbit; from t where date = '2025-03-01' | 1234
    describe l0_packets | ""
    """)
  void theDaysAreThoseThatTheQueryCanRead(String sql, String expected) {
    try (NeededDays days = NeededDays.of(products, sql)) {
      assertThat(
              IntStream.rangeClosed(1, 4)
                  .filter(day -> days.has(LocalDate.of(2025, 3, day)))
                  .mapToObj(Integer::toString)
                  .collect(Collectors.joining()))
          .isEqualTo(expected);
    }
  }

  @Test
  void aWrongQueryFailsBeforeAnythingIsFetched() {
    assertThatThrownBy(() -> NeededDays.of(products, "select nonsense from l0_packets"))
        .hasMessageContaining("nonsense");
  }
}
