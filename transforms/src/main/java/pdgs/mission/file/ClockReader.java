package pdgs.mission.file;

import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.time.Clock;
import pdgs.time.ClockFile;
import pdgs.time.ClockKernel;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Reads a mission file's {@code clock}. A kernel takes the place of its epoch. */
final class ClockReader {
  private ClockReader() {}

  static Clock read(Node file, Utc utc, @Nullable ClockFile kernel) {
    Node node = file.find("clock").orElse(null);
    if (node == null) {
      return kernel == null ? Clock.GPS : new ClockKernel(kernel, null, null);
    }
    node.allow("epoch", "scale", "free_running", "id", "partition");
    Integer id =
        node.find("id").map(n -> n.asInt(-Integer.MAX_VALUE, Integer.MAX_VALUE)).orElse(null);
    Integer partition = node.find("partition").map(n -> n.asInt(1, Integer.MAX_VALUE)).orElse(null);
    boolean onlyKernel = node.find("epoch").isEmpty() && (id != null || partition != null);
    Clock nominal = onlyKernel ? null : nominal(node, utc);
    if (kernel != null) {
      return new ClockKernel(kernel, id, partition);
    }
    if (nominal == null) {
      throw node.error("this clock has no epoch; give its kernel with --clock");
    }
    return nominal;
  }

  private static Clock nominal(Node node, Utc utc) {
    LocalDateTime epoch = TimeKeys.epoch(node.get("epoch"));
    return switch (node.get("scale").oneOf("time scale", List.of("gps", "tai", "utc", "posix"))) {
      case "gps" -> new Clock.Steady(GpsTime.reading(epoch));
      case "tai" -> new Clock.Steady(GpsTime.reading(epoch) - GpsTime.TAI_OFFSET * GpsTime.SECOND);
      case "utc" -> new Clock.Steady(utc.gpsNs(epoch));
      default -> new Clock.Posix(GpsTime.reading(epoch), utc);
    };
  }
}
