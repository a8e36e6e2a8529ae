package pdgs.cli;

import org.apache.beam.sdk.options.PipelineOptionsFactory;
import pdgs.flight.geometry.EarthRotation;
import pdgs.table.TableWriter;

/**
 * Loads, on a second core, the libraries that a job is about to need. Start-up is otherwise one
 * thread's work, and most of a short run's time.
 */
final class Warmup {
  private Warmup() {}

  static void start() {
    Thread thread = new Thread(Warmup::load, "warm-up");
    thread.setDaemon(true);
    // Whatever fails here fails again where it is needed, and is reported there.
    thread.setUncaughtExceptionHandler((failed, cause) -> {});
    thread.start();
  }

  private static void load() {
    PipelineOptionsFactory.create();
    EarthRotation.load();
    TableWriter.load();
  }
}
