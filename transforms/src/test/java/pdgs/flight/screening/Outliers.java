package pdgs.flight.screening;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A screen's verdicts, as stretches such as {@code 1: 40-49 jump}: unit, seconds and reason. */
final class Outliers {
  private Outliers() {}

  static List<String> of(Line line) {
    return of(line, new Screen(line, sample -> null));
  }

  static List<String> of(Line line, Screen screen) {
    List<String> stretches = new ArrayList<>();
    for (int unit : IntStream.range(0, line.size()).map(line::unit).distinct().sorted().toArray()) {
      int[] own = line.samplesOf(unit);
      int from = 0;
      for (int i = 0; i < own.length; i++) {
        OutlierReason reason = screen.reason(own[i]);
        if (i + 1 == own.length || screen.reason(own[i + 1]) != reason) {
          if (reason != null) {
            String seconds = line.second(own[from]) + "-" + line.second(own[i]);
            stretches.add(unit + ": " + seconds + " " + reason.label());
          }
          from = i + 1;
        }
      }
    }
    return stretches;
  }
}
