package pdgs.level0.index;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Lets a task that has many steps take them on the cores that no other such task is using. */
public final class IdleCores {
  /** The threads of this process that are taking steps. */
  private static final AtomicInteger BUSY = new AtomicInteger();

  private static final ThreadLocal<Boolean> COUNTED = new ThreadLocal<>();

  private IdleCores() {}

  /** Takes the steps in about their order. Its threads have ended when it returns. */
  public static <T, R> List<R> map(List<T> steps, int cores, Function<T, R> work) {
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(steps.size());
    AtomicInteger next = new AtomicInteger();
    BooleanSupplier step =
        () -> {
          int number = next.getAndIncrement();
          try {
            if (number < steps.size()) {
              results.set(number, work.apply(steps.get(number)));
            }
            return number < steps.size();
          } catch (RuntimeException | Error e) {
            next.set(steps.size());
            throw e;
          }
        };
    List<CompletableFuture<Void>> helpers = new ArrayList<>();
    // A step may have steps of its own.
    int own = COUNTED.get() == null ? 1 : 0;
    COUNTED.set(true);
    BUSY.addAndGet(own);
    try {
      do {
        for (int left = steps.size() - next.get();
            left > 1 && BUSY.getAndUpdate(busy -> busy < cores ? busy + 1 : busy) < cores;
            left--) {
          helpers.add(
              CompletableFuture.runAsync(
                  () -> help(step, cores), task -> new Thread(task, "scan").start()));
        }
      } while (step.getAsBoolean());
    } finally {
      // While it waits, its core is idle.
      BUSY.decrementAndGet();
      try {
        join(helpers);
      } finally {
        BUSY.addAndGet(1 - own);
        if (own == 1) {
          COUNTED.remove();
        }
      }
    }
    return IntStream.range(0, steps.size()).mapToObj(results::get).toList();
  }

  private static void help(BooleanSupplier step, int cores) {
    try {
      COUNTED.set(true);
      boolean more = true;
      while (more && BUSY.get() <= cores) {
        more = step.getAsBoolean();
      }
    } finally {
      BUSY.decrementAndGet();
    }
  }

  private static void join(List<CompletableFuture<Void>> helpers) {
    try {
      CompletableFuture.allOf(helpers.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
