package pdgs.ingest.search;

import java.util.function.IntUnaryOperator;
import pdgs.ingest.packet.Spacing;

/** Where each header's packet would lead, under one spacing. */
final class Chains {
  /** The header that starts just where the next is due, {@link #end}, or {@link Headers#NONE}. */
  final int[] next;

  /** The first header whose prefix does not overlap the packet or its padding, or {@link #end}. */
  final int[] after;

  /** The header at which the store's first packet is due, or {@link Headers#NONE}. */
  final int first;

  /** Stands for the stretch's end. */
  final int end;

  Chains(Headers headers, Spacing spacing) {
    Stretch stretch = headers.stretch;
    end = headers.length;
    next = new int[end];
    after = new int[end];
    int[] fromByte = new int[stretch.to() - stretch.from() + 1];
    for (int at = stretch.to(), header = end; at >= stretch.from(); at--) {
      header -= header > 0 && headers.at[header - 1] == at ? 1 : 0;
      fromByte[at - stretch.from()] = header;
    }
    IntUnaryOperator from = at -> fromByte[Math.min(at, stretch.to()) - stretch.from()];
    IntUnaryOperator exactly =
        at ->
            from.applyAsInt(at) < end && headers.at[from.applyAsInt(at)] == at
                ? from.applyAsInt(at)
                : Headers.NONE;
    boolean endsStore = stretch.endsStore() && stretch.to() == stretch.end();
    for (int i = 0; i < end; i++) {
      int at = headers.at[i];
      int unitEnd =
          at + spacing.padded(headers.kind(i), stretch.data(), at, headers.size[i], stretch.end());
      int due = unitEnd + spacing.prefix();
      after[i] = from.applyAsInt(due);
      next[i] =
          (endsStore ? unitEnd == stretch.end() : due >= stretch.to())
              ? end
              : exactly.applyAsInt(due);
    }
    first = exactly.applyAsInt(stretch.from() + spacing.prefix());
  }
}
