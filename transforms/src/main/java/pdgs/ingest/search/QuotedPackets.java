package pdgs.ingest.search;

import java.util.BitSet;

/**
 * Puts back the packets that quote others, as memory dumps do. An explanation takes the quoted ones
 * and calls the rest damage. Damage does not end where its header says again and again, so an
 * identifier whose headers do is a real one.
 */
record QuotedPackets(Headers headers, Successors successors, Explanation path) {
  /** One in this many of an identifier's packets must quote, since a cut can fit by chance. */
  private static final int SHARE = 10;

  Explanation withheld() {
    int[] packets = new int[headers.identifiers];
    int[] quoting = new int[headers.identifiers];
    for (int header = path.packets().nextSetBit(0), due = successors.first;
        header >= 0;
        header = path.packets().nextSetBit(header + 1)) {
      for (; due != Headers.NONE && due < header && fits(due); due = successors.next[due]) {
        quoting[headers.identifier[due]]++;
      }
      packets[headers.identifier[header]]++;
      due = Math.max(due > header ? due : Headers.NONE, successors.next[header]);
    }
    Explanation whole =
        new Explanation((BitSet) path.packets().clone(), (BitSet) path.cuts().clone());
    for (int header = 0; header < successors.end; ) {
      int times = quoting[headers.identifier[header]];
      if (times > 1 && SHARE * times > packets[headers.identifier[header]] && encloses(header)) {
        whole.packets().clear(header, successors.after[header]);
        whole.cuts().clear(header, successors.after[header]);
        whole.packets().set(header);
      }
      header = whole.packets().get(header) ? successors.after[header] : header + 1;
    }
    return whole;
  }

  /** Whether it encloses packets, and ends where another of its own or of the path starts. */
  private boolean fits(int header) {
    int next = successors.next[header];
    return next != Headers.NONE
        && encloses(header)
        && (next == successors.end
            || path.packets().get(next)
            || headers.identifier[next] == headers.identifier[header]);
  }

  /** Whether packets of the path start inside it, and none of them runs past its end. */
  private boolean encloses(int header) {
    int last = path.packets().previousSetBit(successors.after[header] - 1);
    return headers.whole.get(header)
        && last > header
        && headers.at[last] + headers.size[last] <= headers.at[header] + headers.size[header];
  }
}
