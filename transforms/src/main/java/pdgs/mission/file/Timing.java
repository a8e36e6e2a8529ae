package pdgs.mission.file;

import java.util.Optional;
import pdgs.mission.layout.Validity;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** The keys that say when a layout's or a definition's packets come. */
final class Timing {
  private Timing() {}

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
