package pdgs.ingest.search;

import java.util.Arrays;

/**
 * Rough scores for a store of which nothing has been learnt. A header gains by being standalone,
 * and by its APID's coming again with the next count, or on its own series.
 */
final class FirstGuess implements Scores {
  private static final int HOPS = 32;

  private final Headers headers;
  private final Successors successors;
  private final int[] recurrences;

  FirstGuess(Headers headers, Successors successors) {
    this.headers = headers;
    this.successors = successors;
    recurrences = new int[headers.length];
    int[] later = new int[2 * headers.catalogue.apids()];
    Arrays.fill(later, Headers.NONE);
    for (int header = headers.length - 1; header >= 0; header--) {
      // A low APID may be common in the data too, but hardly with a standalone packet's flags.
      int key = 2 * headers.apid(header) + (headers.isStandalone(header) ? 1 : 0);
      recurrences[header] = later[key];
      later[key] = header;
    }
  }

  @Override
  public double damage() {
    return 8;
  }

  @Override
  public boolean mayStart(int header) {
    return whole(header) > 0;
  }

  @Override
  public double whole(int header) {
    int again = recurrences[header];
    double score =
        (headers.isStandalone(header) ? 2 : headers.isContinuation(header) ? -3 : 0)
            + (headers.passesChecksum(header) ? 8 : 0);
    if (again == Headers.NONE || headers.at[again] < headers.at[header] + headers.size[header]) {
      return score;
    }
    boolean counts = headers.step(header, again) == 1;
    boolean alike = counts || headers.size[again] == headers.size[header];
    return score + (counts ? 3 : 0) + (leadsTo(header, again) ? (alike ? 5 : 4) : 0);
  }

  private boolean leadsTo(int header, int target) {
    int reached = header;
    for (int hop = 0; hop < HOPS && reached != Headers.NONE && reached < target; hop++) {
      reached = successors.next[reached];
    }
    return reached == target;
  }

  @Override
  public double cut(int header) {
    return 0;
  }
}
