package pdgs.mission.file;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import pdgs.base.Text;
import pdgs.mission.layout.Validity;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** The keys that say when packets come, and when an entry is in force. */
final class Timing {
  static final int MAX_PERIODS = 1000;

  /** An entry, and when it is in force. */
  record Period(Node entry, Validity validity) {}

  private Timing() {}

  /**
   * A list's entries, or the only one, in order of time. One with no end lasts until the next
   * starts.
   */
  static List<Period> periods(Node list, Utc utc) {
    if (list.asList().isEmpty() || list.asList().size() > MAX_PERIODS) {
      throw list.error("expected 1 to " + Text.count(MAX_PERIODS, "dated value"));
    }
    List<Period> periods = new ArrayList<>();
    list.asList().forEach(entry -> periods.add(new Period(entry, validity(entry, utc))));
    periods.sort(Comparator.comparingLong(period -> period.validity.from()));
    for (int i = 1; i < periods.size(); i++) {
      Period last = periods.get(i - 1);
      long from = periods.get(i).validity.from();
      if (from == last.validity.from()
          || (last.entry.find("valid_until").isPresent() && last.validity.until() > from)) {
        throw periods
            .get(i)
            .entry
            .error(
                "this entry's period overlaps that of line "
                    + last.entry.line()
                    + "; check valid_from and valid_until");
      }
      periods.set(
          i - 1,
          new Period(
              last.entry,
              new Validity(last.validity.from(), Math.min(last.validity.until(), from))));
    }
    return periods;
  }

  /** A duration as nanoseconds; zero for none. */
  static long period(Optional<Node> node) {
    double seconds = node.map(Node::asSeconds).orElse(0.0);
    if (node.isPresent() && (seconds < 1e-6 || seconds > 86_400)) {
      throw node.get().error("a period must lie from 0.000001 to 86,400 seconds");
    }
    return Math.round(seconds * GpsTime.SECOND);
  }

  static Validity validity(Node node, Utc utc) {
    long from =
        node.find("valid_from")
            .map(value -> value.asTime(time -> time.gpsNs(utc)))
            .orElse(Validity.ALWAYS.from());
    long until =
        node.find("valid_until")
            .map(value -> value.asTime(time -> time.gpsNs(utc)))
            .orElse(Validity.ALWAYS.until());
    if (from >= until) {
      throw node.get("valid_until").error("valid_until must be after valid_from");
    }
    return new Validity(from, until);
  }
}
