package pdgs.ingest.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;

/** How often each value of one trait occurs among all the headers, and on an explanation's path. */
final class Frequencies {
  private final int[] values;
  private final int[] all;
  private int[] packets = new int[0];
  private int[] cuts = new int[0];
  private Explanation path = new Explanation(new BitSet(), new BitSet());

  Frequencies(int headers, IntToLongFunction trait) {
    Numbering numbering = new Numbering();
    values = new int[headers];
    Arrays.setAll(values, header -> numbering.of(trait.applyAsLong(header)));
    all = new int[numbering.size()];
    for (int value : values) {
      all[value]++;
    }
  }

  void learn(Explanation explanation) {
    path = explanation;
    packets = new int[all.length];
    cuts = new int[all.length];
    path.packets().stream().forEach(header -> packets[values[header]]++);
    path.cuts().stream().forEach(header -> cuts[values[header]]++);
  }

  /** The other packets that share a header's value. */
  int onPath(int header) {
    return packets[values[header]] - (path.packets().get(header) ? 1 : 0);
  }

  /** The other places that share it by chance. */
  int offPath(int header) {
    int value = values[header];
    boolean isOff = !path.packets().get(header) && !path.cuts().get(header);
    return all[value] - packets[value] - cuts[value] - (isOff ? 1 : 0);
  }
}
