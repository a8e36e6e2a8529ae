package pdgs.level1.telecommands;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import pdgs.level1.assembly.Assembly;
import pdgs.level1.assembly.Piece;
import pdgs.time.GpsTime;

/** The assembly behind {@code l1_telecommands}, which any PUS mission can name. */
public final class Telecommands {
  public static final Assembly ASSEMBLY = new Assembly("telecommands", Telecommands::of);

  /** A quick command's reports can share one time. Those with none keep their files' order. */
  private static final Comparator<Verification> ORDER =
      Comparator.<Verification>comparingLong(report -> report.piece().filedAt())
          .thenComparingInt(
              report ->
                  report.piece().time() == GpsTime.NONE
                      ? Integer.MAX_VALUE
                      : report.verdict().ordinal());

  private Telecommands() {}

  private static List<Telecommand> of(List<Piece> pieces) {
    Map<Verification.Counter, CommandMatcher> ledgers =
        new TreeMap<>(
            Comparator.comparingInt(Verification.Counter::apid)
                .thenComparingInt(Verification.Counter::source));
    pieces.stream()
        .map(Verification::of)
        .filter(Objects::nonNull)
        .sorted(ORDER)
        .forEachOrdered(
            report ->
                ledgers.computeIfAbsent(report.counter(), key -> new CommandMatcher()).add(report));
    return ledgers.values().stream().flatMap(ledger -> ledger.commands().stream()).toList();
  }
}
