package pdgs.ingest.search;

import java.util.function.IntUnaryOperator;
import pdgs.ingest.packet.Spacing;

/** Where each header's packet would lead, under one spacing. */
final class Successors {
  /** The header that starts just where the next is due, {@link #end}, or {@link Headers#NONE}. */
  final int[] next;

  /** The first header whose prefix does not overlap the packet or its padding, or {@link #end}. */
  final int[] after;

  /** The header at which the store's first packet is due, or {@link Headers#NONE}. */
  final int first;

  /** Stands for the range's end. */
  final int end;

  Successors(Headers headers, Spacing spacing) {
    SearchRange range = headers.range;
    end = headers.length;
    next = new int[end];
    after = new int[end];
    int[] fromByte = new int[range.to() - range.from() + 1];
    for (int at = range.to(), header = end; at >= range.from(); at--) {
      header -= header > 0 && headers.at[header - 1] == at ? 1 : 0;
      fromByte[at - range.from()] = header;
    }
    IntUnaryOperator from = at -> fromByte[Math.min(at, range.to()) - range.from()];
    IntUnaryOperator exactly =
        at ->
            from.applyAsInt(at) < end && headers.at[from.applyAsInt(at)] == at
                ? from.applyAsInt(at)
                : Headers.NONE;
    boolean endsStore = range.endsStore() && range.to() == range.end();
    for (int i = 0; i < end; i++) {
      int at = headers.at[i];
      int unitEnd =
          at + spacing.padded(headers.kind(i), range.data(), at, headers.size[i], range.end());
      int due = unitEnd + spacing.prefix();
      after[i] = from.applyAsInt(due);
      next[i] =
          (endsStore ? unitEnd == range.end() : due >= range.to()) ? end : exactly.applyAsInt(due);
    }
    first = exactly.applyAsInt(range.from() + spacing.prefix());
  }
}
