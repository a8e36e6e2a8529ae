package pdgs.time;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;

/**
 * One clock's variables in a kernel. Their names end in its NAIF ID, with the sign reversed.
 *
 * @param suffix that ending
 */
record ClockVariables(TextKernel kernel, String suffix) {
  private static final String TYPE = "SCLK_DATA_TYPE_";
  private static final int MAX_LISTED = 10;

  /** The clock with this ID, of either sign; without one, the kernel's only clock. */
  static ClockVariables choose(String file, TextKernel kernel, @Nullable Integer id) {
    List<Long> ids =
        kernel.names().stream()
            .filter(name -> name.matches(TYPE + "-?[1-9]\\d{0,9}"))
            .map(name -> -Long.parseLong(name.substring(TYPE.length())))
            .sorted((a, b) -> Long.compare(b, a))
            .toList();
    if (ids.isEmpty()) {
      throw new Failure(file + " defines 0 clocks; give a SPICE clock kernel (.tsc)");
    }
    List<Long> chosen =
        ids.stream().filter(each -> id == null || Math.abs(each) == Math.abs((long) id)).toList();
    if (chosen.size() != 1) {
      throw new Failure(
          file
              + (chosen.isEmpty() ? " has no clock " + id + ", but" : "")
              + " defines "
              + Text.count(ids.size(), "clock")
              + ids.stream()
                  .limit(MAX_LISTED)
                  .map(String::valueOf)
                  .collect(Collectors.joining(", ", " (", ids.size() > MAX_LISTED ? ", ...)" : ")"))
              + "; choose one with --clock-id, or 'clock: {id: "
              + ids.get(0)
              + "}' in the mission file");
    }
    ClockVariables clock = new ClockVariables(kernel, Long.toString(-chosen.get(0)));
    if (clock.first(TYPE, BigDecimal.ONE).compareTo(BigDecimal.ONE) != 0) {
      throw new Failure(
          file + " is not a clock kernel of type 1, the only type there is a reader for");
    }
    return clock;
  }

  long id() {
    return -Long.parseLong(suffix);
  }

  List<BigDecimal> all(String name) {
    return kernel.numbers(name + suffix);
  }

  BigDecimal first(String name, BigDecimal otherwise) {
    return kernel.names().contains(name + suffix) ? all(name).get(0) : otherwise;
  }
}
