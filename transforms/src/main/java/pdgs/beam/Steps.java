package pdgs.beam;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.ByteArrayCoder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.apache.beam.sdk.metrics.Metrics;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;

/**
 * The shapes of step that the transforms are made of. They share one DoFn, because Beam generates
 * and loads a class for each at start-up.
 */
final class Steps {

  /** On the direct runner, groups share this many keys for each core. */
  private static final int KEYS_PER_CORE = 8;

  /** Work on one of a list of things. */
  interface Reader<T, O> extends Serializable {
    List<? extends O> read(int number, T thing);
  }

  private Steps() {}

  static <I, O extends Serializable> PCollection<O> each(
      PCollection<I> input, String name, Class<O> type, Task<I, O> task) {
    return input.apply(name, parDo(input.getPipeline(), task)).setCoder(SerializableCoder.of(type));
  }

  /** Starts from a list of things to read, and runs a task on each, with its place in the list. */
  static <T extends Serializable, O extends Serializable> PCollection<O> read(
      PBegin begin,
      String name,
      List<T> things,
      Class<T> thingType,
      Class<O> type,
      Reader<T, O> task) {
    List<T> copy = List.copyOf(things);
    // Beam's Create would bring in the machinery of splittable sources.
    PCollection<KV<Integer, T>> numbered =
        begin
            .apply("Start" + name, Impulse.create())
            .apply(
                "List" + name,
                Steps.<byte[], KV<Integer, T>>parDo(
                    begin.getPipeline(),
                    impulse -> {
                      planned(Stage.READING, copy.size());
                      return IntStream.range(0, copy.size())
                          .mapToObj(i -> KV.of(i, copy.get(i)))
                          .toList();
                    }))
            .setCoder(KvCoder.of(VarIntCoder.of(), SerializableCoder.of(thingType)));
    return spread(
        numbered,
        name,
        KV::getKey,
        type,
        thing -> {
          done(Stage.READING, 1);
          return task.read(thing.getKey(), thing.getValue());
        });
  }

  /** Gathers elements by key, and runs a task on each group, wherever there is a free worker. */
  static <I, O extends Serializable> PCollection<O> perGroup(
      PCollection<I> input, String name, Keying<I> key, Class<O> type, Task<List<I>, O> task) {
    return perKey(
        input,
        name,
        key,
        type,
        elements -> {
          List<O> results = new ArrayList<>();
          elements.stream()
              .collect(Collectors.groupingBy(key::of, TreeMap::new, Collectors.toList()))
              .values()
              .forEach(group -> results.addAll(task.apply(group)));
          return results;
        });
  }

  /**
   * Runs a task on each element, wherever there is a free worker. Numbers in a row share the work
   * best.
   */
  static <I, O extends Serializable> PCollection<O> spread(
      PCollection<I> input, String name, Keying<I> number, Class<O> type, Task<I, O> task) {
    return perKey(
        input,
        name,
        number,
        type,
        elements -> elements.stream().flatMap(element -> task.apply(element).stream()).toList());
  }

  /** Runs a task once, on all the elements, if there are any. */
  static <I, O extends Serializable> PCollection<O> gather(
      PCollection<I> input, String name, Class<O> type, Task<List<I>, O> task) {
    return perKey(input, name, element -> 0, type, task);
  }

  /**
   * The direct runner copies all that a key has gathered for each bundle that adds to it, and makes
   * a bundle for each key. Few keys, and elements packed as bytes, keep that from being quadratic.
   */
  private static <I, O extends Serializable> PCollection<O> perKey(
      PCollection<I> input, String name, Keying<I> key, Class<O> type, Task<List<I>, O> task) {
    int[] keys =
        isDirect(input.getPipeline())
            ? IntStream.range(0, KEYS_PER_CORE * Runtime.getRuntime().availableProcessors())
                .toArray()
            : SlotKeys.of(input.getPipeline().getOptions());
    PCollection<KV<Integer, Iterable<byte[]>>> groups =
        input
            .apply(
                "Key" + name,
                ParDo.of(new Pack<I>(element -> keys[Math.floorMod(key.of(element), keys.length)])))
            .setCoder(KvCoder.of(VarIntCoder.of(), ByteArrayCoder.of()))
            .apply("Group" + name, GroupByKey.create());
    return each(groups, name, type, group -> task.apply(Pack.<I>unpack(group.getValue())));
  }

  private static <I, O> ParDo.SingleOutput<I, O> parDo(Pipeline pipeline, Task<I, O> task) {
    return ParDo.of(new Apply<>(isDirect(pipeline) ? new InProcess<>(task) : task));
  }

  private static boolean isDirect(Pipeline pipeline) {
    return pipeline.getOptions().getRunner().getSimpleName().equals("DirectRunner");
  }

  static <T> PCollection<T> flatten(String name, List<PCollection<T>> collections) {
    return PCollectionList.of(collections).apply(name, Flatten.pCollections());
  }

  /** Notes, for the progress bar, work that a stage has ahead of it. */
  static void planned(Stage stage, long amount) {
    Metrics.counter(Stage.PLANNED, stage.name()).inc(amount);
  }

  static void done(Stage stage, long amount) {
    Metrics.counter(Stage.DONE, stage.name()).inc(amount);
  }

  private static final class Apply<I, O> extends TaskManager.Guest<I, O> {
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
