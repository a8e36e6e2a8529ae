package pdgs.level0.index;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntPredicate;
import pdgs.base.Tally;
import pdgs.level0.ExtentList;

/**
 * What a split holds, given how its scan was entered.
 *
 * @param firstTime the time of its first timed packet, or {@link GpsTime#NONE}
 */
public record ScannedSplit(
    Split split,
    SplitIndex index,
    ScanState exit,
    long firstTime,
    List<ExtentList> extents,
    Tally tally)
    implements Serializable {

  ScanState entry() {
    return index.entry();
  }

  /**
   * Carries through the virtual channels that sent nothing here, and so cannot have changed the
   * scan. The store's end empties them, so there they matter.
   */
  ScannedSplit withSilentChannels(ScanState before) {
    if (exit.point().offset() >= split.store().file().size()) {
      return this;
    }
    return new ScannedSplit(
        split,
        index.enteredAt(
            new ScanState(
                entry().point().withSilentChannels(before.point(), exit.point()),
                entry().filingTimes())),
        new ScanState(
            exit.point().withSilentChannels(before.point(), exit.point()), exit.filingTimes()),
        firstTime,
        extents,
        tally);
  }

  /** Likewise carries through the unfinished groups of the APIDs that sent nothing here. */
  ScannedSplit withSilentGroups(ScanState before) {
    IntPredicate silent =
        apid ->
            index.summaries().stream()
                .noneMatch(
                    each -> each instanceof DaySummary.OfCounter counter && counter.apid() == apid);
    return new ScannedSplit(
        split,
        index.enteredAt(
            new ScanState(
                entry().point(), entry().filingTimes().withGroups(before.filingTimes(), silent))),
        new ScanState(exit.point(), exit.filingTimes().withGroups(before.filingTimes(), silent)),
        firstTime,
        extents,
        tally);
  }
}
