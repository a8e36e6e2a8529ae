package pdgs.beam;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.metrics.Metrics;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;

/**
 * The shapes of step that the transforms are made of. They share one DoFn, because Beam generates
 * and loads a class for each at start-up.
 */
final class Steps {
  /** Work that gives any number of elements. */
  interface Task<I, O> extends Serializable {
    List<? extends O> apply(I input);
  }

  /** Names an element's group. */
  interface Keying<T> extends Serializable {
    String of(T element);
  }

  private Steps() {}

  static <I, O extends Serializable> PCollection<O> each(
      PCollection<I> input, String name, Class<O> type, Task<I, O> task) {
    return input.apply(name, ParDo.of(new Apply<>(task))).setCoder(SerializableCoder.of(type));
  }

  /** Starts from a list, each of whose elements is a unit of a stage's work. */
  static <T extends Serializable> PCollection<T> create(
      PBegin begin, String name, List<T> elements, Class<T> type, Stage stage) {
    List<T> copy = List.copyOf(elements);
    // Beam's Create would bring in the machinery of splittable sources.
    return each(
        begin.apply("Start" + name, Impulse.create()),
        name,
        type,
        impulse -> {
          planned(stage, copy.size());
          return copy;
        });
  }

  /** Gathers elements by key, and runs a task on each group, wherever there is a free worker. */
  static <I, O extends Serializable> PCollection<O> perGroup(
      PCollection<I> input, String name, Keying<I> key, Class<O> type, Task<List<I>, O> task) {
    PCollection<KV<String, Iterable<I>>> groups =
        input
            .apply(
                "Key" + name,
                ParDo.of(
                    new Apply<I, KV<String, I>>(
                        element -> List.of(KV.of(key.of(element), element)))))
            .setCoder(KvCoder.of(StringUtf8Coder.of(), input.getCoder()))
            .apply("Group" + name, GroupByKey.create());
    return each(
        groups,
        name,
        type,
        group -> {
          List<I> elements = StreamSupport.stream(group.getValue().spliterator(), false).toList();
          return task.apply(elements);
        });
  }

  /** Runs a task once, on all the elements. */
  static <I, O extends Serializable> PCollection<O> gather(
      PCollection<I> input, String name, Class<O> type, Task<List<I>, O> task) {
    return perGroup(input, name, element -> "", type, task);
  }

  /** Notes, for the progress bar, work that a stage has ahead of it. */
  static void planned(Stage stage, long amount) {
    Metrics.counter(Stage.PLANNED, stage.name()).inc(amount);
  }

  static void done(Stage stage, long amount) {
    Metrics.counter(Stage.DONE, stage.name()).inc(amount);
  }

  private static final class Apply<I, O> extends DoFn<I, O> {
    private final Task<I, O> task;

    Apply(Task<I, O> task) {
      this.task = task;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      task.apply(requireNonNull(context.element())).forEach(context::output);
    }
  }
}
