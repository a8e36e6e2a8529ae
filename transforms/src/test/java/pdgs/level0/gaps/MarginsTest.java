package pdgs.level0.gaps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

class MarginsTest {
  private static final Utc UTC = Utc.BUILT_IN;
  private static final int FIRST = 20_148;
  private static final long NOON = GpsTime.DAY / 2;

  private final NavigableMap<Integer, ApidDay> days = new TreeMap<>();

  private void add(int day, long end, int lastCount, long fewest, long most) {
    long last = UTC.startOf(FIRST + (long) day) + end;
    days.put(FIRST + day, new ApidDay(last - most * GpsTime.SECOND, last, lastCount, fewest, most));
  }

  private void busy(int day, int lastCount) {
    add(day, NOON, lastCount, 100, 100);
  }

  private void sparse(int day, int lastCount) {
    add(day, NOON, lastCount, 1, 1);
  }

  /** Each margin's kind and day, with a mark if it is decisive. */
  private List<String> of(int day) {
    return new Margins(days, UTC)
        .of(FIRST + day).stream()
            .map(each -> each.kind() + " " + (each.day() - FIRST) + (each.decisive() ? "!" : ""))
            .toList();
  }

  @Test
  void daysMeetAtMidnightOnlyIfTheFirstRunsUpToIt() {
    add(0, GpsTime.DAY - 1, 99, 100, 100);
    busy(1, 199);
    add(2, GpsTime.DAY - 1, 299, 100, 100);

    assertThat(of(0)).containsExactly("HEAD 1!");
    assertThat(of(1)).containsExactly("TAIL 0!");
    assertThat(of(3)).as("another APID may share the counter").containsExactly("TAIL 2!");
    assertThat(of(4)).isEmpty();
  }

  @Test
  void whatLiesBehindASparseDayIsDecisiveOnlyIfThatDayIsAstray() {
    busy(0, 99);
    sparse(1, 100);
    busy(2, 200);
    assertThat(of(2)).containsExactly("TAIL 1!", "TAIL 0");

    sparse(1, 7000);
    assertThat(of(2)).containsExactly("TAIL 1!", "TAIL 0!", "NEAREST 1!");
  }

  @Test
  void anApidThatStartsSparseLooksAheadToItsFirstBusyDay() {
    sparse(0, 5);
    sparse(3, 6);
    busy(10, 106);

    assertThat(of(0)).containsExactly("PASSED 3", "TAIL 10!");
  }

  @Test
  void twoStraysWhoseCountsFollowEachOtherAreBothSeen() {
    IntStream.range(0, 7).forEach(day -> busy(day, 100 * day + 99));

    sparse(-27, 560);
    sparse(-26, 561);

    assertThat(of(5)).containsExactly("TAIL 4!", "FLIPPED -27!");
    assertThat(of(6)).containsExactly("TAIL 5!", "FLIPPED -26");
  }

  @Test
  void aDayThatMayBeBusyIsGivenStraysAndLookedThrough() {
    busy(0, 99);
    add(1, NOON, 105, 3, 6);
    sparse(100, 103);

    assertThat(of(1)).contains("NEAREST 100");
    assertThat(of(100)).containsExactly("TAIL 1!", "TAIL 0!");
  }
}
