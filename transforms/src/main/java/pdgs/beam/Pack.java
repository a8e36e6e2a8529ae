package pdgs.beam;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.windowing.GlobalWindow;
import org.apache.beam.sdk.util.SerializableUtils;
import org.apache.beam.sdk.values.KV;

/**
 * Packs a bundle's elements by key, in Java's serial form, which is slow for one element at a time.
 */
final class Pack<T> extends DoFn<T, KV<Integer, byte[]>> {
  private final Keying<T> key;
  private final Map<Integer, ArrayList<T>> waiting = new HashMap<>();

  Pack(Keying<T> key) {
    this.key = key;
  }

  @StartBundle
  public void start() {
    waiting.clear();
  }

  @ProcessElement
  public void process(ProcessContext context) {
    T element = requireNonNull(context.element());
    waiting.computeIfAbsent((int) key.of(element), number -> new ArrayList<>()).add(element);
  }

  @FinishBundle
  public void finish(FinishBundleContext context) {
    waiting.forEach(
        (number, elements) ->
            context.output(
                KV.of(number, SerializableUtils.serializeToByteArray(elements)),
                GlobalWindow.INSTANCE.maxTimestamp(),
                GlobalWindow.INSTANCE));
    waiting.clear();
  }

  @SuppressWarnings("unchecked") // Only what was packed as T is unpacked as T.
  static <T> List<T> unpack(Iterable<byte[]> packs) {
    List<T> elements = new ArrayList<>();
    packs.forEach(
        pack ->
            elements.addAll(
                (List<T>) SerializableUtils.deserializeFromByteArray(pack, "elements")));
    return elements;
  }
}
