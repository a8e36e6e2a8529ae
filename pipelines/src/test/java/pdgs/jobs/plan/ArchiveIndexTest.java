package pdgs.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static pdgs.jobs.plan.Planning.DAY;
import static pdgs.jobs.plan.Planning.HOUR;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.jobs.job.Request;
import pdgs.storage.Location;

class ArchiveIndexTest {
  private Planning planning;
  private Location index;
  private List<DayPlan> sound;

  @BeforeEach
  void publishTenDays(@TempDir Path folder) {
    planning = new Planning(folder);
    index = planning.job.products().index();
    for (int day = 0; day < 10; day++) {
      planning.store("d" + day, day * DAY + 12 * HOUR, 100 * day, 10);
    }
    planning.store("midnight", 4 * DAY - 5, 350, 10);
    planning.run(Request.DAILY);
    assertThat(planning.run(Request.DAILY)).isEmpty();
    sound = plans();
    planning.indexed.clear();
  }

  private Location shard(int day) {
    return index.child("stores/date=" + Planning.day(day));
  }

  private List<DayPlan> plans() {
    return IntStream.of(3, 4, 5).mapToObj(planning::plan).toList();
  }

  private void assertPlansAsBefore() {
    assertThat(plans())
        .map(DayPlan::splits)
        .isEqualTo(sound.stream().map(DayPlan::splits).toList());
    assertThat(plans())
        .map(DayPlan::fingerprints)
        .isEqualTo(sound.stream().map(DayPlan::fingerprints).toList());
    assertThat(planning.run(Request.DAILY)).isEmpty();
  }

  private static void flip(Location file, IntUnaryOperator bitOfLength) {
    byte[] bytes = file.readAll(1 << 20);
    int bit = bitOfLength.applyAsInt(8 * bytes.length);
    bytes[bit / 8] ^= (byte) (1 << bit % 8);
    file.write(bytes);
  }

  @Test
  void aFlippedBitCostsAScanOfThatDaysStoresAndNothingElse() {
    Random random = new Random(1);
    for (int trial = 0; trial < 12; trial++) {
      planning.indexed.clear();
      flip(shard(4), random::nextInt);

      assertPlansAsBefore();
      assertThat(planning.indexed).containsExactlyInAnyOrder("d4", "midnight");
    }
  }

  @Test
  void aShardThatIsMissingOldOrAnotherDaysIsMadeAgain() {
    shard(3).delete();
    assertPlansAsBefore();
    shard(4).write(shard(5).readAll(1 << 20));
    assertPlansAsBefore();
    assertThat(planning.indexed).containsExactly("d3", "midnight", "d4", "midnight");

    byte[] old = shard(7).readAll(1 << 20);
    planning.store("d7", 7 * DAY + 12 * HOUR, 700, 20);
    assertThat(planning.run(Request.DAILY)).containsExactly(7, 8);
    shard(7).write(old);
    assertThat(planning.run(Request.DAILY)).isEmpty();
  }

  @Test
  void aStoreThatComesToADamagedShardDoesNotPushOutThoseInIt() {
    flip(shard(6), length -> length - 100);
    planning.store("more", 6 * DAY + HOUR, 590, 10);

    assertThat(planning.plan(6).own()).map(own -> own.file().name()).containsExactly("d6", "more");
  }

  @Test
  void aNewDumpReadsAndWritesOnlyTheShardsNearIt() {
    // Damage shows which splits are read: their stores would be scanned again.
    IntStream.range(0, 7).forEach(day -> flip(shard(day), length -> length - 100));
    planning.store("d10", 10 * DAY + 12 * HOUR, 1000, 10);

    assertThat(planning.run(Request.DAILY)).containsExactly(10);
    assertThat(planning.indexed).containsExactly("d10");

    flip(index.child("checked"), length -> length / 2);
    assertThat(planning.run(Request.DAILY)).isEmpty();
    assertThat(planning.indexed).contains("d0", "d6");
  }

  @Test
  void whatIsGoneAndWhatAnEarlierReleaseWroteAreRemoved() {
    index.child("archive").write(new byte[9]);
    planning.archive.child("d0").delete();
    planning.store("d10", 10 * DAY + 12 * HOUR, 1000, 10);
    planning.run(Request.DAILY);

    assertThat(index.list()).map(Location::name).containsExactly("checked", "stores");
    assertThat(index.child("stores").list()).hasSize(10).doesNotContain(shard(0));
  }
}
