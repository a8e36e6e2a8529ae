package pdgs.mission.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import pdgs.base.Failure;
import pdgs.table.Table;

/**
 * The table of some layouts. Versions and definitions may differ in their columns: it then has them
 * all, and those that one lacks can be null. A field whose type, unit or timing is not that of its
 * namesake gets a column of its own.
 */
public final class SharedTable {
  private final List<Layout> layouts;
  private final IdentityHashMap<Layout, Map<String, String>> renamed = new IdentityHashMap<>();
  private final Table table;

  public SharedTable(List<Layout> sharing) {
    layouts =
        sharing.stream()
            .sorted(
                Comparator.<Layout>comparingInt(layout -> -layout.tier())
                    .thenComparingLong(layout -> layout.validity().from()))
            .toList();
    Layout first = layouts.get(0);
    Table own = LayoutSchema.table(first);
    boolean versioned =
        layouts.stream()
            .anyMatch(layout -> layout.validity().isBounded() || layout.imported() != null);
    boolean same = true;
    for (Layout other : layouts.subList(1, layouts.size())) {
      same &= LayoutSchema.table(other).schema().equals(own.schema());
      if (!same && (!versioned || other.units().isEmpty() != first.units().isEmpty())) {
        throw new Failure(
            other.origin()
                + ": '"
                + other.name()
                + "' shares "
                + other.table()
                + " with '"
                + first.name()
                + "', so it needs the same columns, types and units");
      }
    }
    table = same ? own : union(own);
    LimitNotes.add(table.schema(), layouts, this::columnOf);
  }

  private Table union(Table first) {
    Set<String> common = LayoutRules.commonColumns(!layouts.get(0).units().isEmpty());
    Map<String, List<Schema.Field>> uses = new LinkedHashMap<>();
    for (Layout layout : layouts) {
      Set<String> own =
          LayoutSchema.table(layout).schema().getFields().stream()
              .map(Schema.Field::name)
              .collect(Collectors.toSet());
      for (Field field : layout.fields()) {
        List<Schema.Field> columns = columns(field);
        for (int version = 2; clashes(columns, uses, version == 2 ? Set.of() : own); version++) {
          String name = field.name() + "_v" + version;
          renamed.computeIfAbsent(layout, key -> new HashMap<>()).put(field.name(), name);
          columns = columns(field.renamed(name));
        }
        columns.forEach(
            column -> uses.computeIfAbsent(column.name(), key -> new ArrayList<>()).add(column));
      }
    }
    List<Schema.Field> columns = new ArrayList<>();
    first.schema().getFields().stream()
        .filter(column -> common.contains(column.name()))
        .forEach(column -> columns.add(new Schema.Field(column, column.schema())));
    uses.forEach(
        (name, all) -> {
          Schema.Field column =
              LayoutSchema.column(
                  name,
                  all.get(0).doc(),
                  all.get(0).getProp("unit"),
                  bare(all.get(0).schema()),
                  all.size() < layouts.size()
                      || all.stream().anyMatch(each -> each.schema().isUnion()));
          column.addAllProps(all.get(0));
          columns.add(column);
        });
    return new Table(
        first.name(),
        Schema.createRecord(first.name(), first.schema().getDoc(), "pdgs", false, columns));
  }

  private List<Schema.Field> columns(Field field) {
    return LayoutSchema.columns(List.of(field), "pdgs." + layouts.get(0).table());
  }

  private static boolean clashes(
      List<Schema.Field> columns, Map<String, List<Schema.Field>> uses, Set<String> reserved) {
    return columns.stream()
        .anyMatch(
            column ->
                reserved.contains(column.name())
                    || uses.getOrDefault(column.name(), List.of()).stream()
                        .anyMatch(
                            other ->
                                !bare(other.schema()).equals(bare(column.schema()))
                                    || !meaning(other).equals(meaning(column))));
  }

  private static Map<String, Object> meaning(Schema.Field column) {
    Map<String, Object> notes = new HashMap<>(column.getObjectProps());
    notes.remove(Field.SPELLING);
    return notes;
  }

  private static Schema bare(Schema type) {
    return type.isUnion() ? type.getTypes().get(1) : type;
  }

  public Table table() {
    return table;
  }

  /** The column of a top-level field. */
  public String columnOf(Layout layout, Field field) {
    return renamed.getOrDefault(layout, Map.of()).getOrDefault(field.name(), field.name());
  }

  public boolean isNullable(String column) {
    Schema.Field found = table.schema().getField(column);
    return found != null && found.schema().isUnion();
  }

  /** The paths of the leaf columns that come from fields. */
  public List<String> fieldLeaves() {
    Set<String> common = LayoutRules.commonColumns(!layouts.get(0).units().isEmpty());
    return table.schema().getFields().stream()
        .filter(column -> !common.contains(column.name()))
        .flatMap(column -> leaves(column.name(), column.schema()))
        .toList();
  }

  private static Stream<String> leaves(String path, Schema type) {
    return switch (type.getType()) {
      case UNION -> leaves(path, bare(type));
      case ARRAY -> leaves(path, type.getElementType());
      case RECORD ->
          type.getFields().stream()
              .flatMap(member -> leaves(path + "." + member.name(), member.schema()));
      default -> Stream.of(path);
    };
  }
}
