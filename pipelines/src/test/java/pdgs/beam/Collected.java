package pdgs.beam;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.PCollection;
import org.w3c.dom.Element;

/** Runs a pipeline on the direct runner, whose checks encode every element, and gives a result. */
final class Collected<T> extends DoFn<T, Void> {
  private static final Map<UUID, Queue<Object>> RUNS = new ConcurrentHashMap<>();

  private final UUID run = UUID.randomUUID();

  static <T> List<T> from(ReadProducts<T> read) {
    return from(Pipeline.create().apply(read));
  }

  @SuppressWarnings("unchecked")
  static <T> List<T> from(PCollection<T> elements) {
    Collected<T> sink = new Collected<>();
    RUNS.put(sink.run, new ConcurrentLinkedQueue<>());
    elements.apply(ParDo.of(sink));
    elements.getPipeline().run().waitUntilFinish();
    return (List<T>) List.copyOf(RUNS.remove(sink.run));
  }

  @ProcessElement
  public void keep(@Element T element) {
    RUNS.get(run).add(element);
  }
}
