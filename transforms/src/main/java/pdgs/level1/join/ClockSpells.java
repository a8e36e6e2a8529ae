package pdgs.level1.join;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.base.Text;
import pdgs.flight.clock.ClockReports;
import pdgs.flight.clock.ComputerClock;
import pdgs.time.GpsTime;

/** The seconds of a window in which a clock was not known to be in step. */
public final class ClockSpells {
  /** What was so. A second may count as {@code UNIT_FREE} and as one other. */
  public enum Spell {
    CORRELATED("correlated"),
    FREE("free"),
    /** A tracker's or an instrument's clock was out of step with the computer's. */
    UNIT_FREE("with a unit out of step"),
    /** The computer's had no report in reach, and was taken to be in step. */
    UNREPORTED("unreported, and taken as synchronised");

    private final String words;

    Spell(String words) {
      this.words = words;
    }

    /** What follows a number of seconds. */
    public String words() {
      return words;
    }

    public String label() {
      return Text.lower(name());
    }
  }

  /** A spell goes on through this many seconds with no packet. */
  private static final int LONGEST_STEP = 60;

  private final long start;
  private final int length;
  private final ComputerClock clock;
  private final @Nullable ClockReports reports;

  /**
   * The seconds in which something was stamped: by a unit that was in step, and by one that was
   * not.
   */
  private final BitSet stamped = new BitSet();

  private final BitSet adrift = new BitSet();

  /** {@code reports} is null for a mission that has none. */
  ClockSpells(long start, long end, ComputerClock clock, @Nullable ClockReports reports) {
    this.start = start;
    this.clock = clock;
    this.reports = reports;
    length = (int) ((end - start) / GpsTime.SECOND);
    if (reports != null) {
      reports.times().forEach(time -> add(time, true));
    }
  }

  /** Stamps just beyond the window say that a spell runs up to its edge. */
  void add(long stamp, boolean inStep) {
    if (stamp >= start - LONGEST_STEP * GpsTime.SECOND
        && stamp < start + (length + (long) LONGEST_STEP) * GpsTime.SECOND) {
      (inStep ? stamped : adrift)
          .set((int) ((stamp - start + LONGEST_STEP * GpsTime.SECOND) / GpsTime.SECOND));
    }
  }

  void count(Tally tally, int day) {
    stamped.or(adrift);
    long[] seconds = new long[Spell.values().length];
    seconds[Spell.UNIT_FREE.ordinal()] = filled(adrift).cardinality();
    filled(stamped).stream()
        .forEach(
            second -> {
              long time = start + second * GpsTime.SECOND + GpsTime.SECOND / 2;
              switch (clock.at(time).status()) {
                case CORRELATED -> seconds[Spell.CORRELATED.ordinal()]++;
                case FREE -> seconds[Spell.FREE.ordinal()]++;
                case SYNCHRONISED ->
                    seconds[Spell.UNREPORTED.ordinal()] +=
                        reports != null && reports.areSilent(time) ? 1 : 0;
              }
            });
    for (Spell spell : Spell.values()) {
      tally.add(Tally.Measure.CLOCK_SECONDS, day, spell.label(), seconds[spell.ordinal()]);
    }
  }

  /** With short steps filled in, by the window's own seconds. */
  private BitSet filled(BitSet marks) {
    BitSet all = (BitSet) marks.clone();
    for (int at = marks.nextSetBit(0), next; at >= 0; at = next) {
      next = marks.nextSetBit(at + 1);
      if (next > at + 1 && next - at <= LONGEST_STEP) {
        all.set(at, next);
      }
    }
    return all.get(LONGEST_STEP, LONGEST_STEP + length);
  }
}
