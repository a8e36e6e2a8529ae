package pdgs.decode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import pdgs.decode.Readers.Absence;
import pdgs.level1.limits.RunCollector;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Layout;
import pdgs.mission.layout.Limits;
import pdgs.mission.layout.Placement;
import pdgs.mission.layout.SharedTable;
import pdgs.table.Column;
import pdgs.table.NumberColumn;
import pdgs.table.TableWriter;
import pdgs.table.TextColumn;

/**
 * Compiles a layout's fields into readers, working out Parquet's levels and a slot for each value.
 */
final class ReaderCompiler {

  private final @Nullable TableWriter table;
  private final @Nullable List<FoundField> found;
  private final Map<String, Values> taps;
  private final @Nullable RunCollector runs;
  private final List<Column> columns = new ArrayList<>();
  private final List<NumberReader> numbers = new ArrayList<>();
  private final Map<String, Integer> topSlots = new HashMap<>();
  private final BitSet used = new BitSet();
  private int slotCount;
  private boolean rigid = true;

  /** Readers that fill a table, and with {@code runs} check its limits. */
  ReaderCompiler(TableWriter table, @Nullable RunCollector runs) {
    this(table, runs, null, Map.of());
  }

  /** Readers that only note where the fields are. */
  ReaderCompiler(List<FoundField> found) {
    this(null, null, found, Map.of());
  }

  /** Readers that only gather the values at some paths. */
  ReaderCompiler(Map<String, Values> taps) {
    this(null, null, null, taps);
  }

  private ReaderCompiler(
      @Nullable TableWriter table,
      @Nullable RunCollector runs,
      @Nullable List<FoundField> found,
      Map<String, Values> taps) {
    this.found = found;
    this.table = table;
    this.taps = taps;
    this.runs = runs;
  }

  Reader compile(List<Field> fields) {
    return group(fields, Place.top(topSlots, table == null));
  }

  /**
   * A layout's readers.
   *
   * @param all steps over every field
   * @param rest reads those that are not in {@code fixed}
   */
  record Compiled(Reader all, FixedColumns fixed, Reader rest) {}

  /** Compiles one of the versions that may share a table. The columns that it lacks get nulls. */
  Compiled compile(Layout layout, int startBit, SharedTable shared, HeaderColumns header) {
    Place top = Place.top(topSlots, false);
    List<OptionalLong> nexts = Placement.nexts(layout.fields(), startBit);
    List<Reader> all = new ArrayList<>();
    List<Reader> readers = new ArrayList<>();
    FixedColumns fixed = new FixedColumns(header);
    boolean passedOver = false;
    for (Field field : layout.fields()) {
      String column = shared.columnOf(layout, field);
      OptionalLong next = nexts.get(all.size());
      OptionalLong start = field.at() == null ? next : OptionalLong.of(field.at());
      Reader reader =
          field(
              field,
              top,
              top.below(field, column, field.isOptional() || shared.isNullable(column)));
      all.add(reader);
      Reader bare = reader instanceof Readers.PlacedReader placed ? placed.field() : reader;
      LimitReader limited = bare instanceof LimitReader each ? each : null;
      if ((limited == null ? bare : limited.inner()) instanceof NumberReader number
          && start.isPresent()) {
        if (limited != null) {
          used.set(number.slot());
          readers.add(limited.alone());
        }
        fixed.add(number, start.getAsLong());
        passedOver |= !field.peek();
      } else if (bare instanceof Readers.SpareReader && nexts.get(all.size()).isPresent()) {
        passedOver |= !field.peek();
      } else {
        if (passedOver) {
          long bit = next.getAsLong();
          readers.add(new Readers.Seek(cursor -> bit));
        }
        readers.add(reader);
        passedOver = false;
      }
    }
    Set<Column> own = new HashSet<>(columns);
    List<Column> lacking =
        shared.fieldLeaves().stream()
            .map(requireNonNull(table)::column)
            .filter(each -> !own.contains(each))
            .toList();
    if (!lacking.isEmpty()) {
      readers.add(Readers.nulls(lacking));
    }
    fixed.need(used);
    return new Compiled(new Readers.GroupReader(all), fixed, new Readers.GroupReader(readers));
  }

  /** Whether no size or condition depends on a value. */
  boolean isRigid() {
    return rigid;
  }

  int slotCount() {
    return slotCount;
  }

  /** The slot of a top-level field, which then counts as {@link #used}. */
  int slot(String topLevelField) {
    return use(topSlots, topLevelField);
  }

  /** The slots that something refers to. */
  BitSet used() {
    return used;
  }

  private int use(Map<String, Integer> slots, String name) {
    int slot = requireNonNull(slots.get(name), name);
    used.set(slot);
    return slot;
  }

  List<NumberReader> numbers() {
    return numbers;
  }

  private Reader group(List<Field> fields, Place place) {
    return new Readers.GroupReader(
        fields.stream()
            .map(field -> field(field, place, place.below(field, field.name(), field.isOptional())))
            .toList());
  }

  private Reader field(Field field, Place parent, Place place) {
    Predicate<Cursor> present = holds(field.when(), parent);
    int firstColumn = columns.size();
    int firstSlot = slotCount;
    Reader reader =
        field.type() instanceof FieldType.Group group
            ? members(
                group,
                place,
                (member, slot) -> parent.slots().put(field.name() + "." + member, slot))
            : type(field.type(), place);
    boolean scalar = Sizes.hasSlot(field.type());
    if (scalar) {
      parent.slots().put(field.name(), firstSlot);
    }
    if (found != null) {
      reader =
          new FieldFinder(
              parent.below(field, field.name(), false).path(),
              field,
              reader,
              scalar ? firstSlot : -1,
              found);
    }
    if (field.tag() != null) {
      rigid = false;
      int size = scalar ? (int) field.type().fixedBits().orElseThrow() / 8 : 0;
      return new TaggedReader(
          field.tag(),
          reader,
          size,
          field.type() instanceof FieldType.Time,
          field.name(),
          absence(firstColumn, parent),
          firstSlot,
          slotCount);
    }
    if (field.at() != null || field.peek()) {
      reader = new Readers.PlacedReader(field.at(), field.peek(), reader);
    }
    return field.when().isEmpty()
        ? reader
        : new Readers.ConditionalReader(
            present, reader, absence(firstColumn, parent), firstSlot, slotCount);
  }

  /** Conditions on which the packet's fit depends. */
  private Predicate<Cursor> holds(List<Condition> conditions, Place place) {
    rigid &= conditions.isEmpty();
    return test(conditions, place);
  }

  private Predicate<Cursor> test(List<Condition> conditions, Place place) {
    return Sizes.bind(conditions, name -> use(place.slots(), name));
  }

  /** Compiles a group, and tells its members' slots. */
  private Reader members(FieldType.Group group, Place place, BiConsumer<String, Integer> members) {
    int firstSlot = slotCount;
    Map<String, Integer> slots = new HashMap<>(place.slots());
    Reader reader = group(group.fields(), place.seeing(slots));
    slots.forEach(
        (name, slot) -> {
          if (slot >= firstSlot) {
            members.accept(name, slot);
          }
        });
    return reader;
  }

  /** The options share a slot and their columns. */
  private Reader choice(FieldType.Choice choice, Place place) {
    int firstColumn = columns.size();
    int slot = slotCount++;
    Column column = place.hidden() ? null : column(place.path());
    TextColumn names = names(choice, place);
    List<ChoiceReader.Option> options = new ArrayList<>();
    for (FieldType.Choice.Option option : choice.options()) {
      options.add(
          new ChoiceReader.Option(
              holds(option.when(), place),
              option.type(),
              option.type() instanceof FieldType.Numeric number
                  ? number(number, place, slot, column, names)
                  : new Readers.TimeReader(
                      (FieldType.Time) option.type(), place.path(), slot, (NumberColumn) column)));
    }
    return new ChoiceReader(options, List.copyOf(columns.subList(firstColumn, columns.size())));
  }

  private @Nullable TextColumn names(FieldType type, Place place) {
    return place.hidden() || !type.hasNames()
        ? null
        : (TextColumn) column(Field.nameColumn(place.path()));
  }

  private Reader number(
      FieldType.Numeric type,
      Place place,
      int slot,
      @Nullable Column column,
      @Nullable TextColumn names) {
    NumberReader reader =
        new NumberReader(type, place.path(), slot, place.repetition() > 0, column, names);
    numbers.add(reader);
    return reader;
  }

  private Reader type(FieldType type, Place place) {
    int slot = slotCount;
    Reader reader = untapped(type, place);
    Field field = place.field();
    Limits limits = field == null ? null : field.limits();
    if (field != null && limits != null && runs != null && !(type instanceof FieldType.Repeated)) {
      String name = requireNonNull(table).table().name();
      return new LimitReader(
          reader,
          field,
          slot,
          limits.checks().stream().map(check -> test(check.when(), place)).toList(),
          apid -> runs.series(name, limits.parameter(), apid));
    }
    Values tap = type instanceof FieldType.Repeated ? null : taps.get(place.path());
    return tap == null ? reader : new Values.Tap(reader, type, slot, tap);
  }

  private Reader untapped(FieldType type, Place place) {
    if (type instanceof FieldType.Choice choice) {
      return choice(choice, place);
    }
    if (type instanceof FieldType.Seek seek) {
      return new Readers.Seek(bind(seek.bit(), place));
    }
    if (type instanceof FieldType.Computed computed) {
      return new Readers.ComputedReader(
          Sizes.exactly(computed.value(), name -> use(place.slots(), name)), slotCount++);
    }
    if (type instanceof FieldType.Back back) {
      return new Readers.BackReader(back.bits());
    }
    if (type instanceof FieldType.Numeric number) {
      Column column = place.hidden() ? null : column(place.path());
      if (number.calibration() instanceof Calibration.Contextual contexts) {
        return ContextReader.of(
            number,
            contexts,
            place.path(),
            slotCount++,
            name -> use(place.slots(), name),
            place.repetition() > 0,
            column);
      }
      return number(number, place, slotCount++, column, names(number, place));
    }
    if (type instanceof FieldType.Time time) {
      return new Readers.TimeReader(
          time,
          place.path(),
          slotCount++,
          place.hidden() ? null : (NumberColumn) column(place.path()));
    }
    if (type instanceof FieldType.Bytes bytes) {
      ToLongFunction<Cursor> size = bind(bytes.size(), place);
      if (bytes.form() != null) {
        rigid = false;
        return new TextReader(
            bytes.form(),
            size,
            place.path(),
            place.hidden() ? null : (TextColumn) column(place.path()));
      }
      return place.hidden()
          ? new Readers.SpareReader(cursor -> 8 * size.applyAsLong(cursor), place.path())
          : new Readers.BytesReader(size, place.path(), column(place.path()));
    }
    if (type instanceof FieldType.Spare spare) {
      return new Readers.SpareReader(bind(spare.bits(), place), "");
    }
    if (type instanceof FieldType.Group group) {
      return members(group, place, (member, slot) -> {});
    }
    return list((FieldType.Repeated) type, place);
  }

  private Reader list(FieldType.Repeated list, Place place) {
    ToLongFunction<Cursor> extent = bind(list.extent(), place);
    int firstColumn = columns.size();
    Reader element = type(list.element(), place.element());
    // An element that peeks may look past its own end, so each must be tried; so must each that is
    // to be found.
    long elementBits =
        Sizes.peeks(list.element())
                || taps.keySet().stream()
                    .anyMatch(path -> (path + ".").startsWith(place.path() + "."))
                || (found != null && list.element() instanceof FieldType.Group)
            ? 0
            : list.element().fixedBits().orElse(0);
    Reader reader =
        new ListReader(
            extent,
            list.inBytes(),
            element,
            elementBits,
            list.strideBits(),
            place.path(),
            place.repetition() + 1,
            absence(firstColumn, place));
    return place.hidden() ? new Readers.HiddenReader(reader) : reader;
  }

  private Column column(String path) {
    columns.add(requireNonNull(table).column(path));
    return table.column(path);
  }

  private Absence absence(int firstColumn, Place place) {
    return new Absence(
        List.copyOf(columns.subList(firstColumn, columns.size())), place.definition());
  }

  private ToLongFunction<Cursor> bind(Expression expression, Place place) {
    rigid &= expression.names().allMatch(Expression::isPlace);
    return Sizes.bind(expression, name -> use(place.slots(), name));
  }
}
