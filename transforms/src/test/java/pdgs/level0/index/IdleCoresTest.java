package pdgs.level0.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.Phaser;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import pdgs.base.Failure;

@Timeout(30)
class IdleCoresTest {
  private static final List<Integer> STEPS = IntStream.range(0, 50).boxed().toList();

  @Test
  void stepsWithinStepsKeepTheirOrder() {
    assertThat(
            IdleCores.map(STEPS, 3, outer -> IdleCores.map(STEPS, 3, inner -> 50 * outer + inner))
                .stream()
                .flatMap(List::stream))
        .containsExactlyElementsOf(IntStream.range(0, 2500).boxed().toList());
  }

  @Test
  void anIdleCoreTakesAStep() {
    Phaser both = new Phaser(2);
    assertThat(IdleCores.map(List.of(1, 2), 1000, step -> both.arriveAndAwaitAdvance()))
        .containsExactly(1, 1);
  }

  @Test
  void oneCoreStartsNoThread() {
    assertThat(IdleCores.map(STEPS, 1, step -> Thread.currentThread()))
        .containsOnly(Thread.currentThread());
  }

  @Test
  void aHelpersFailureIsTheCallers() {
    Phaser both = new Phaser(2);
    Thread caller = Thread.currentThread();
    assertThatThrownBy(
            () ->
                IdleCores.map(
                    List.of(1, 2),
                    1000,
                    step -> {
                      both.arriveAndAwaitAdvance();
                      if (Thread.currentThread() != caller) {
                        throw new Failure("broken");
                      }
                      return step;
                    }))
        .isInstanceOf(Failure.class)
        .hasMessage("broken");
  }
}
