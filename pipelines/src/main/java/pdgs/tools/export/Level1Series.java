package pdgs.tools.export;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.table.TableReader;

/**
 * The chosen rows of the orbit, without outliers, or of the body's attitude.
 *
 * @param maxGapNs the longest step that is no break; by default 1.5 times the usual one
 */
public record Level1Series(Kind kind, Selection selection, OptionalLong maxGapNs) {
  private static final int STEPS_SAMPLED = 1001;

  /** The two series. */
  public enum Kind {
    ORBIT,
    ATTITUDE;

    public String table() {
      return this == ORBIT ? "l1_orbit" : "l1_attitude";
    }
  }

  void check() {
    selection.check(kind.table());
  }

  Failure nothing() {
    return new Failure(
        "there is no row of "
            + kind.table()
            + " in "
            + selection.products().root()
            + " for that time"
            + (kind == Kind.ATTITUDE
                ? "; it is built only when the mission file gives the trackers' mounting"
                : "; check the folder, --from and --to"));
  }

  /** The longest step that is no break, in nanoseconds. */
  long longestStep() {
    return maxGapNs.orElseGet(() -> usualStep() * 3 / 2);
  }

  /** The median of the first steps. */
  private long usualStep() {
    List<Long> times = new ArrayList<>();
    read(
        List.of(),
        (epoch, row) -> {
          if (times.size() <= STEPS_SAMPLED) {
            times.add(epoch.gpsNs());
          }
        });
    return IntStream.range(1, times.size())
        .mapToLong(i -> times.get(i) - times.get(i - 1))
        .sorted()
        .skip(Math.max(0, times.size() - 2) / 2)
        .findFirst()
        .orElse(0);
  }

  /** Visits each row, whose first columns are these values. */
  void read(List<String> values, BiConsumer<Epoch, TableReader> visitor) {
    int time = values.size();
    List<String> columns =
        Stream.of(
                values,
                List.of("time", "gps_ns"),
                kind == Kind.ORBIT ? List.of("outlier") : List.<String>of())
            .flatMap(List::stream)
            .toList();
    selection.read(
        kind.table(),
        selection::covers,
        columns,
        row -> {
          if (selection.holds(row.getLong(time))
              && !(kind == Kind.ORBIT && row.getBoolean(time + 2))) {
            visitor.accept(new Epoch(row.getLong(time), row.getLong(time + 1)), row);
          }
        });
  }
}
