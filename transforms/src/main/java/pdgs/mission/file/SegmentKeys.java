package pdgs.mission.file;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.mission.Mission;
import pdgs.mission.PacketType;
import pdgs.mission.layout.Segments;

/** The key {@code segments} of a layout or a definition. */
final class SegmentKeys {
  private SegmentKeys() {}

  static Segments read(Node entry) {
    return entry
        .find("segments")
        .map(
            node ->
                node.oneOf("use of segments", List.of("join", "whole")).equals("join")
                    ? Segments.JOIN
                    : Segments.WHOLE)
        .orElse(Segments.UNSAID);
  }

  /** Refuses the layouts whose segments cannot be joined. */
  static Mission checked(Mission mission) {
    for (PacketType type : mission.catalogue().types()) {
      String fault = type.layout().segments() == Segments.JOIN ? fault(mission, type) : null;
      if (fault != null) {
        throw new Failure(
            type.layout().origin()
                + ": '"
                + type.layout().name()
                + "' joins segments, so "
                + fault);
      }
    }
    return mission;
  }

  private static @Nullable String fault(Mission mission, PacketType type) {
    if (type.kind().probe("sequence_flags") == null || type.kind().countModulus() == 0) {
      return "its header needs sequence_flags and sequence_count";
    }
    if (!type.testsApid()) {
      return "it needs an apid, by which the later ones are known";
    }
    return mission.feedsLevel1(type)
        ? "it cannot feed an orbit, attitude, instrument or assembly"
        : null;
  }
}
