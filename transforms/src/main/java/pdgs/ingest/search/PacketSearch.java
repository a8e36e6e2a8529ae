package pdgs.ingest.search;

import java.util.List;
import pdgs.ingest.packet.Spacing;
import pdgs.mission.Catalogue;
import pdgs.mission.Checksum;
import pdgs.mission.PacketFormat;
import pdgs.mission.PacketKind;

/**
 * Finds packets that have no checksum, as the best explanation of a whole range. The odds are
 * learnt from the range itself: from a first guess, and then from each better explanation in turn.
 */
public final class PacketSearch {
  private static final int ROUNDS = 4;

  private PacketSearch() {}

  /** Whether a mission's checksums leave too much undecided to take its packets one at a time. */
  public static boolean isNeeded(Catalogue catalogue) {
    List<PacketFormat> formats =
        catalogue.kinds().stream()
            .map(PacketKind::format)
            .filter(format -> !format.idle())
            .toList();
    return formats.stream().allMatch(format -> format.checksum() == Checksum.NONE)
        || formats.stream()
            .anyMatch(
                format ->
                    format.checksum() == Checksum.NONE && format.usualSize() != format.maxSize());
  }

  /** The index of each whole packet, in order. */
  public static int[] find(SearchRange range, Catalogue catalogue, Spacing spacing) {
    Headers headers = new Headers(range, catalogue);
    Successors successors = new Successors(headers, spacing);
    Explanation path = explain(headers, successors, new FirstGuess(headers, successors));
    LearntOdds odds = new LearntOdds(headers, path);
    for (int round = 0; round < ROUNDS; round++) {
      Explanation better = explain(headers, successors, odds);
      if (better.equals(path)) {
        break;
      }
      path = better;
      odds.learn(path);
    }
    return Credibility.of(headers, successors, path.packets()).credible().stream()
        .map(header -> headers.at[header])
        .toArray();
  }

  private static Explanation explain(Headers headers, Successors successors, Scores scores) {
    return new QuotedPackets(headers, successors, Explanation.best(headers, successors, scores))
        .withheld();
  }
}
