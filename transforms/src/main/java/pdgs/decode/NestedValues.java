package pdgs.decode;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** Gathers the values of some fields, at any depth, by walking a decoded packet again. */
public final class NestedValues {
  private final LayoutDecoder decoder;
  private final Map<String, Values> values = new HashMap<>();
  private final Values[] all;
  private final Reader fields;
  private final Cursor cursor;

  /** The paths are as {@link FieldPath} names them. */
  public NestedValues(LayoutDecoder decoder, Collection<String> paths) {
    this.decoder = decoder;
    paths.forEach(path -> values.put(path, new Values()));
    all = values.values().toArray(Values[]::new);
    ReaderCompiler compiler = new ReaderCompiler(values);
    fields = compiler.compile(decoder.type().layout().fields());
    cursor = decoder.newCursor(compiler.slotCount());
  }

  public Values of(String path) {
    return requireNonNull(values.get(path), path);
  }

  /** Takes those of the packet that the decoder has just read. */
  public void read() {
    for (Values each : all) {
      each.clear();
    }
    if (all.length > 0) {
      decoder.reopen(cursor);
      fields.skip(cursor);
    }
  }
}
