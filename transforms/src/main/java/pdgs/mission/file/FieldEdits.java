package pdgs.mission.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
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

  private record Change(String path, Edit edit) {}

  private FieldEdits() {}

  /**
   * {@code edits} is given each field's path, and the keys under that. A layout's own entry is laid
   * over its table's, wherever the two stand in the file.
   */
  static List<Layout> applied(
      Map<String, Node> entries, List<Layout> layouts, BiFunction<String, Node, Edit> edits) {
    Map<String, List<Layout>> byName = new HashMap<>();
    for (Layout layout : layouts) {
      names(layout)
          .forEach(name -> byName.computeIfAbsent(name, any -> new ArrayList<>()).add(layout));
    }
    Map<String, List<Change>> changes = new HashMap<>();
    entries.forEach(
        (name, fields) -> {
          List<Layout> named = byName.get(name);
          if (named == null) {
            throw fields
                .key(name)
                .error(Text.unknown("layout", name, layouts.stream().map(Layout::name).toList()));
          }
          refuseUnknownFields(fields, named);
          changes.put(
              name,
              fields.asMap().entrySet().stream()
                  .map(
                      each ->
                          new Change(each.getKey(), edits.apply(each.getKey(), each.getValue())))
                  .toList());
        });
    List<Layout> all = new ArrayList<>();
    for (Layout layout : layouts) {
      for (String name : names(layout)) {
        for (Change change : changes.getOrDefault(name, List.of())) {
          layout = layout.withFields(changed(layout, layout.fields(), "", change));
        }
      }
      all.add(layout);
    }
    return all;
  }

  /** An entry names a table without its {@code tm_}, and so all of its versions; or a layout. */
  static List<String> names(Layout layout) {
    return layout.table().startsWith("tm_") && !layout.table().equals("tm_" + layout.name())
        ? List.of(layout.table().substring("tm_".length()), layout.name())
        : List.of(layout.name());
  }

  private static void refuseUnknownFields(Node fields, List<Layout> named) {
    Set<String> known = new LinkedHashSet<>();
    named.forEach(layout -> addPaths(layout.fields(), "", known));
    fields
        .asMap()
        .forEach(
            (path, keys) -> {
              if (!known.contains(path)) {
                List<String> members =
                    known.stream().filter(own -> own.endsWith("." + path)).toList();
                throw keys.key(path)
                    .error(Text.unknown("field", path, members.isEmpty() ? known : members));
              }
            });
  }

  private static void addPaths(List<Field> fields, String prefix, Set<String> paths) {
    for (Field field : fields) {
      if (!field.name().isEmpty()) {
        paths.add(prefix + field.name());
      }
      if (field.type().leaf() instanceof FieldType.Group group) {
        addPaths(group.fields(), prefix + field.name() + ".", paths);
      }
    }
  }

  private static List<Field> changed(
      Layout layout, List<Field> fields, String prefix, Change change) {
    List<Field> changed = new ArrayList<>();
    for (Field field : fields) {
      String own = prefix + field.name();
      changed.add(
          own.equals(change.path)
              ? change.edit.apply(layout, field)
              : field.withType(
                  inLists(
                      field.type(),
                      type ->
                          type instanceof FieldType.Group group
                              ? new FieldType.Group(
                                  changed(layout, group.fields(), own + ".", change))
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
