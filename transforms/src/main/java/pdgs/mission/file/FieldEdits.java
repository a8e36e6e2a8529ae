package pdgs.mission.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import pdgs.base.Text;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Layout;

/** Lays a section of a mission file over single fields of layouts and definitions. */
final class FieldEdits {
  /** A change to a field of a layout. */
  interface Edit {
    Field apply(Layout layout, Field field);
  }

  private final String path;
  private final Edit edit;
  private final List<String> seen = new ArrayList<>();

  private FieldEdits(String path, Edit edit) {
    this.path = path;
    this.edit = edit;
  }

  /** {@code edits} is given each field's path, and the keys under that. */
  static List<Layout> applied(
      Map<String, Node> entries, List<Layout> layouts, BiFunction<String, Node, Edit> edits) {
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
          fields
              .asMap()
              .forEach(
                  (path, keys) ->
                      new FieldEdits(path, edits.apply(path, keys)).apply(keys, named, all));
        });
    return all;
  }

  /** An entry names a layout, or a table without its {@code tm_} and so all of its versions. */
  static boolean isCalled(Layout layout, String name) {
    return layout.name().equals(name) || layout.table().equals("tm_" + name);
  }

  private void apply(Node keys, List<Integer> named, List<Layout> all) {
    for (int i : named) {
      all.set(i, all.get(i).withFields(changed(all.get(i), all.get(i).fields(), "")));
    }
    if (!seen.contains(path)) {
      List<String> members = seen.stream().filter(own -> own.endsWith("." + path)).toList();
      throw keys.key(path).error(Text.unknown("field", path, members.isEmpty() ? seen : members));
    }
  }

  private List<Field> changed(Layout layout, List<Field> fields, String prefix) {
    List<Field> changed = new ArrayList<>();
    for (Field field : fields) {
      String own = prefix + field.name();
      if (!field.name().isEmpty()) {
        seen.add(own);
      }
      changed.add(
          own.equals(path)
              ? edit.apply(layout, field)
              : field.withType(
                  inLists(
                      field.type(),
                      type ->
                          type instanceof FieldType.Group group
                              ? new FieldType.Group(changed(layout, group.fields(), own + "."))
                              : type)));
    }
    return changed;
  }

  static FieldType inLists(FieldType type, UnaryOperator<FieldType> change) {
    return type instanceof FieldType.Repeated list
        ? list.of(inLists(list.element(), change))
        : change.apply(type);
  }
}
