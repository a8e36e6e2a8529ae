package pdgs.beam;

import static java.util.Objects.requireNonNull;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Stands for a task on the direct runner, which would otherwise copy it, mission and all, twice for
 * each bundle. Its serial form is a number, which holds while the pipeline has the original.
 */
final class InProcess<I, O> implements Task<I, O> {
  private static final AtomicLong NUMBERS = new AtomicLong();
  private static final Map<Long, WeakReference<Object>> ORIGINALS = new ConcurrentHashMap<>();

  private final long number = NUMBERS.incrementAndGet();
  private final transient Task<I, O> task;

  InProcess(Task<I, O> task) {
    this.task = task;
    ORIGINALS.values().removeIf(original -> original.get() == null);
    ORIGINALS.put(number, new WeakReference<>(this));
  }

  @Override
  public List<? extends O> apply(I input) {
    return task.apply(input);
  }

  private Object readResolve() {
    return requireNonNull(requireNonNull(ORIGINALS.get(number)).get());
  }
}
