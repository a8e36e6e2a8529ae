package pdgs.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.jobs.plan.Planning.DAY;
import static pdgs.jobs.plan.Planning.HOUR;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.jobs.driver.ProcessJob;
import pdgs.jobs.job.Request;

class PublishedLevel0Test {
  private Planning planning;

  @BeforeEach
  void publishAndRemoveTheStores(@TempDir Path folder) {
    planning = new Planning(folder);
    for (int day : List.of(-9, 0, 1, 2, 3)) {
      planning.store("d" + day, day * DAY + 12 * HOUR, 100 + 10 * day, 10);
    }
    planning.store("flipped", -54 * DAY + 12 * HOUR + 5, 5000, 1);
    planning.store("other", -50 * DAY + 12 * HOUR, 9000, 1);
    ProcessJob.run(planning.job);
    planning.archive.delete();
  }

  @Test
  void lateDataMakesItsApidsNextDayDueHoweverFarOff() {
    planning.store("late", -5 * DAY + 12 * HOUR, 50, 10);

    assertThat(planning.due(Request.DAILY).days())
        .containsExactly(Planning.day(-5), Planning.day(0));
  }

  @Test
  void onlyTheDaysThatANewOneNeedsAreIndexed() {
    planning.store("new", 10 * DAY + 12 * HOUR, 140, 10);

    assertThat(planning.due(Request.DAILY).days()).containsExactly(Planning.day(10));
    assertThat(planning.indexed)
        .containsExactly(
            "new",
            "l0_packets/date=2025-01-06/part-00000.parquet",
            "l0_packets/date=2025-03-04/part-00000.parquet");
  }
}
