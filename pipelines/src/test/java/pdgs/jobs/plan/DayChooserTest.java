package pdgs.jobs.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.jobs.plan.Planning.DAY;
import static pdgs.jobs.plan.Planning.HOUR;
import static pdgs.jobs.plan.Planning.day;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.jobs.job.Request;

class DayChooserTest {
  private Planning planning;

  @BeforeEach
  void publishFiveDays(@TempDir Path folder) {
    planning = new Planning(folder);
    for (int day = 0; day < 5; day++) {
      planning.store("d" + day, day * DAY + 12 * HOUR, 100 * day, 10);
    }
    assertThat(planning.run(Request.DAILY)).containsExactly(0, 1, 2, 3, 4);
  }

  @Test
  void nothingIsDueUnlessTheUserAsks() {
    assertThat(planning.due(Request.DAILY).current()).hasSize(5);
    assertThat(planning.run(Request.DAILY)).isEmpty();
    assertThat(planning.run(Request.campaign(day(1), day(3)))).isEmpty();
    assertThat(planning.run(Request.date(day(2)))).containsExactly(2);
    assertThat(planning.run(Request.PROCESS)).containsExactly(0, 1, 2, 3, 4);
  }

  @Test
  void aRenamedOrCopiedStoreChangesNoDay() {
    planning.archive.child("d1").renameTo(planning.archive.child("other"));
    planning.store("copy", 2 * DAY + 12 * HOUR, 200, 10);

    assertThat(planning.run(Request.DAILY)).isEmpty();
  }

  @Test
  void lateDataMakesTheNextDayDueOnlyIfItIsTheDaysNewEnd() {
    planning.store("morning", DAY + HOUR, 50, 10);
    assertThat(planning.run(Request.DAILY)).containsExactly(1);

    planning.store("evening", DAY + 20 * HOUR, 150, 10);
    assertThat(planning.run(Request.DAILY)).containsExactly(1, 2);
    assertThat(planning.run(Request.DAILY)).isEmpty();
  }

  @Test
  void aFlippedStampMakesItsTrueDayDue() {
    planning.store("stray", 65 * DAY + 12 * HOUR + 5, 105, 1);

    assertThat(planning.run(Request.DAILY)).containsExactly(1, 65);
  }

  @Test
  void aNeighbourOutsideTheRangeIsRememberedThoughTheStoreLeaves() {
    planning.store("evening", DAY + 20 * HOUR, 150, 10);
    assertThat(planning.run(Request.campaign(day(0), day(1)))).containsExactly(1);
    planning.archive.child("evening").delete();

    assertThat(planning.run(Request.DAILY)).containsExactly(2);
  }

  @Test
  void theStateThatAnEarlierReleaseLeftIsRead() {
    planning
        .job
        .products()
        .root()
        .child("_state/days")
        .write(
            "{\"finished\": false, \"stale\": [\"2025-03-04\"], \"latest\": [\"2025-03-03\"]}"
                .getBytes(UTF_8));

    assertThat(new RunState(planning.job.products()).latest()).containsExactly(day(2));
    assertThat(planning.run(Request.DAILY)).containsExactly(3);
  }

  @Test
  void aDayWhoseManifestIsGoneIsDue() {
    planning.job.products().manifest(day(3)).delete();

    assertThat(planning.run(Request.DAILY)).containsExactly(3);
  }
}
