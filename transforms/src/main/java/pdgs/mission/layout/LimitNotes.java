package pdgs.mission.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.apache.avro.Schema;

/**
 * The limits that a table's schema gives, for pictures: by column, the ends that apply when no
 * condition does.
 */
public final class LimitNotes {
  private static final String KEY = "limits";

  /** One end of a range, in the column's unit. */
  public record Line(Limits.Severity severity, double value) {}

  private LimitNotes() {}

  /** {@code column} names a layout's top-level fields. */
  static void add(Schema schema, List<Layout> layouts, BiFunction<Layout, Field, String> column) {
    Map<String, Set<String>> notes = new TreeMap<>();
    for (Layout layout : layouts) {
      for (FieldPath path : FieldPath.limited(layout).toList()) {
        Field top = path.fields().get(0);
        String name = column.apply(layout, top) + path.name().substring(top.name().length());
        for (Line line : lines(path)) {
          notes
              .computeIfAbsent(name, any -> new LinkedHashSet<>())
              .add(line.severity.label() + " " + line.value);
        }
      }
    }
    if (!notes.isEmpty()) {
      schema.addProp(KEY, notes);
    }
  }

  private static List<Line> lines(FieldPath path) {
    List<Line> lines = new ArrayList<>();
    Set<Limits.Severity> seen = EnumSet.noneOf(Limits.Severity.class);
    for (Limits.Check check : requireNonNull(path.last().limits()).checks()) {
      if (check.when().isEmpty()
          && seen.add(check.severity())
          && check.test() instanceof Limits.Range range) {
        DoubleStream.of(range.low(), range.high())
            .filter(Double::isFinite)
            .map(end -> range.ofRaw() ? calibrated(path.type(), end) : end)
            .filter(Double::isFinite)
            .forEach(end -> lines.add(new Line(check.severity(), end)));
      }
    }
    return lines;
  }

  /** NaN where the packet chooses the calibration. */
  private static double calibrated(FieldType type, double raw) {
    if (!(type instanceof FieldType.Numeric number)
        || number.calibration() instanceof Calibration.Contextual) {
      return Double.NaN;
    }
    return number.calibration() == null ? raw : number.calibration().apply(raw);
  }

  public static List<Line> of(Schema schema, String path) {
    if (!(schema.getObjectProp(KEY) instanceof Map<?, ?> notes
        && notes.get(path) instanceof List<?> lines)) {
      return List.of();
    }
    return lines.stream()
        .map(line -> line.toString().split(" ", -1))
        .map(
            words ->
                new Line(
                    Limits.Severity.valueOf(words[0].toUpperCase(Locale.ROOT)),
                    Double.parseDouble(words[1])))
        .toList();
  }
}
