package pdgs.jobs.runner;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.metrics.MetricResult;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.beam.Stage;

/**
 * Shows how far a pipeline has come: a bar on a terminal, and otherwise a line as each stage starts
 * and every ten seconds.
 */
public final class Progress {
  private static final int BAR_WIDTH = 30;
  private static final long POLL_MILLIS = 250;
  private static final long LINE_NANOS = 10_000_000_000L;
  private static final String CLEAR_LINE = "\r\033[K";

  private final PrintWriter err;
  private final boolean terminal;
  private @Nullable Stage shown;
  private long shownAt;
  private boolean running;

  public Progress(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  /** Shows the progress of some work, and clears the bar at its end. */
  public <T> T follow(Supplier<T> work) {
    start();
    try {
      return work.get();
    } finally {
      end();
    }
  }

  PipelineResult.State await(PipelineResult result) {
    return polling(POLL_MILLIS, () -> poll(result), result::waitUntilFinish);
  }

  <T> T polling(long millis, Runnable poll, Supplier<T> work) {
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    ScheduledFuture<?> polling =
        timer.scheduleWithFixedDelay(poll, millis, millis, TimeUnit.MILLISECONDS);
    try {
      return work.get();
    } finally {
      polling.cancel(false);
      timer.shutdown();
    }
  }

  void warn(String warning) {
    err.println("warning: " + warning);
  }

  private synchronized void start() {
    running = true;
    shown = null;
    show(Stage.READING, 0);
  }

  private synchronized void end() {
    running = false;
    if (terminal) {
      err.print(CLEAR_LINE);
      err.flush();
    }
  }

  private void poll(PipelineResult result) {
    Map<String, Long> counts = new HashMap<>();
    for (MetricResult<Long> counter : result.metrics().allMetrics().getCounters()) {
      counts.merge(
          counter.getName().getNamespace() + counter.getName().getName(),
          counter.getAttempted(),
          Long::sum);
    }
    for (Stage stage : Stage.values()) {
      long planned = counts.getOrDefault(Stage.PLANNED + stage, 0L);
      long done = counts.getOrDefault(Stage.DONE + stage, 0L);
      // A stage may have no work, as reading has none when an earlier pipeline did it.
      if (done < planned) {
        show(stage, (double) done / (double) planned);
        return;
      }
    }
  }

  public synchronized void show(Stage stage, double fraction) {
    if (!running || (shown != null && stage.compareTo(shown) < 0)) {
      return;
    }
    String name = Text.lower(stage.name());
    int percent = (int) (100 * fraction);
    if (terminal) {
      int filled = (int) (BAR_WIDTH * fraction);
      err.printf(
          Locale.ROOT,
          "%s%-8s [%s%s] %3d%%",
          CLEAR_LINE,
          name,
          "#".repeat(filled),
          "-".repeat(BAR_WIDTH - filled),
          percent);
      err.flush();
    } else if (stage != shown || System.nanoTime() - shownAt >= LINE_NANOS) {
      err.println(name + ": " + percent + "%");
      shownAt = System.nanoTime();
    }
    shown = stage;
  }
}
