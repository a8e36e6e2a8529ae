package pdgs.mission.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Layout;

/** Lays a mission file's {@code calibrations} over single fields of layouts and definitions. */
final class Calibrations {
  private static final int MAX_TERMS = 33;

  private Calibrations() {}

  /** An entry names a layout, or a table without its {@code tm_} and so all of its versions. */
  static List<Layout> applied(Map<String, Node> entries, List<Layout> layouts) {
    List<Layout> all = new ArrayList<>(layouts);
    entries.forEach(
        (name, fields) -> {
          List<Integer> named =
              IntStream.range(0, all.size())
                  .filter(i -> isCalled(all.get(i), name))
                  .boxed()
                  .toList();
          if (named.isEmpty()) {
            throw fields
                .key(name)
                .error(Text.unknown("layout", name, all.stream().map(Layout::name).toList()));
          }
          fields.asMap().forEach((path, keys) -> apply(path, keys, named, all));
        });
    return all;
  }

  static boolean isCalled(Layout layout, String name) {
    return layout.name().equals(name) || layout.table().equals("tm_" + name);
  }

  private static void apply(String path, Node keys, List<Integer> named, List<Layout> all) {
    keys.allow("scale", "offset", "polynomial", "unit");
    List<String> seen = new ArrayList<>();
    for (int i : named) {
      all.set(i, all.get(i).withFields(changed(all.get(i).fields(), "", path, keys, seen)));
    }
    if (!seen.contains(path)) {
      throw keys.key(path)
          .error(
              Text.unknown(
                  "field",
                  path,
                  seen.stream().anyMatch(own -> own.endsWith("." + path))
                      ? seen.stream().filter(own -> own.endsWith("." + path)).toList()
                      : seen));
    }
  }

  private static List<Field> changed(
      List<Field> fields, String prefix, String path, Node keys, List<String> seen) {
    List<Field> changed = new ArrayList<>();
    for (Field field : fields) {
      String own = prefix + field.name();
      if (!field.name().isEmpty()) {
        seen.add(own);
      }
      if (own.equals(path)) {
        changed.add(
            field
                .withType(inLists(field.type(), type -> calibrated(type, keys)))
                .described(field.doc(), keys.find("unit").map(Node::asText).orElse(field.unit())));
      } else {
        changed.add(
            field.withType(
                inLists(
                    field.type(),
                    type ->
                        type instanceof FieldType.Group group
                            ? new FieldType.Group(
                                changed(group.fields(), own + ".", path, keys, seen))
                            : type)));
      }
    }
    return changed;
  }

  private static FieldType inLists(FieldType type, UnaryOperator<FieldType> change) {
    return type instanceof FieldType.Repeated list
        ? list.of(inLists(list.element(), change))
        : change.apply(type);
  }

  private static FieldType calibrated(FieldType type, Node keys) {
    if (type instanceof FieldType.Choice choice) {
      return new FieldType.Choice(
          choice.options().stream()
              .map(
                  option ->
                      new FieldType.Choice.Option(option.when(), calibrated(option.type(), keys)))
              .toList());
    }
    if (!(type instanceof FieldType.Numeric number)) {
      throw keys.error("only a number, or a list of them, has a calibration");
    }
    boolean isLinear = keys.find("scale").isPresent() || keys.find("offset").isPresent();
    Node terms = keys.find("polynomial").orElse(null);
    if (terms == null) {
      return isLinear ? number.calibrated(linear(number.calibration(), keys)) : number;
    }
    if (isLinear || terms.asList().isEmpty() || terms.asList().size() > MAX_TERMS) {
      throw terms.error("a polynomial has 1 to " + MAX_TERMS + " terms, and no scale or offset");
    }
    return number.calibrated(
        new Calibration.Polynomial(terms.asList().stream().map(Node::asDouble).toList()));
  }

  /** A line keeps whichever of its scale and offset is not given. */
  private static Calibration linear(@Nullable Calibration old, Node keys) {
    boolean isWhole = keys.find("scale").isPresent() && keys.find("offset").isPresent();
    if (old != null && !(old instanceof Calibration.Linear) && !isWhole) {
      throw keys.error(
          "this field's calibration is no straight line; give both scale and offset to replace it");
    }
    Calibration.Linear line =
        old instanceof Calibration.Linear kept ? kept : new Calibration.Linear(1, 1, 0);
    double offset = keys.find("offset").map(Node::asDouble).orElse(line.offset());
    return keys.find("scale")
        .map(scale -> Calibration.Linear.of(scale.asDecimal(), offset))
        .orElse(new Calibration.Linear(line.factor(), line.divisor(), offset));
  }
}
