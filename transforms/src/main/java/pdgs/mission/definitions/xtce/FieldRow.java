package pdgs.mission.definitions.xtce;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import pdgs.mission.definitions.SizeExpressions;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.Field;

/**
 * Fields in a row, and the moves between them. A place that is the same in every packet stays a
 * constant.
 */
final class FieldRow {
  private static final long VARIES = -1;
  private static final int MAX_BIT = 1 << 27;

  /** A container that is being laid out. */
  final class Span {
    private final long start = position;
    private final int firstField = fields.size();
    private @Nullable Expression startBit;

    /**
     * The furthest of the places that it has moved away from: of the constant ones, and of the
     * others.
     */
    private long furthest;

    private @Nullable Expression reached;

    private Span() {}

    /** Moves as a {@code LocationInContainerInBits} says, for an entry of some size. */
    void move(Xml location, Expression offset, OptionalLong entryBits, List<Condition> when) {
      String from = location.attribute("referenceLocation", "previousEntry");
      OptionalLong fixed = offset.constant();
      if (from.equals("previousEntry") && fixed.orElse(0) >= 0) {
        if (fixed.orElse(1) != 0) {
          add(Field.spare(offset, location.origin()).onlyIf(when));
        }
        return;
      }
      leave(location);
      if (from.equals("containerEnd") && this == packet && entryBits.isPresent()) {
        add(
            Field.seek(
                    SizeExpressions.minus(
                        SizeExpressions.END, SizeExpressions.plus(offset, entryBits.getAsLong())),
                    location.origin())
                .onlyIf(when));
        reached = SizeExpressions.END;
      } else if (from.equals("containerStart")) {
        moveTo(offset, location, when);
      } else if (!from.equals("previousEntry")) {
        throw location.unsupported(
            "a location from "
                + from
                + (from.equals("containerEnd")
                    ? ", in an included container or for an entry of varying size,"
                    : ""));
      } else if (position == VARIES) {
        add(Field.move(fixed.getAsLong(), location.origin()).onlyIf(when));
      } else {
        moveToBit(position + fixed.getAsLong(), location, when);
      }
    }

    /** Moves to some bits from its start. */
    void moveTo(Expression offset, Xml where, List<Condition> when) {
      if (start != VARIES && offset.constant().isPresent()) {
        moveToBit(start + offset.constant().getAsLong(), where, when);
        return;
      }
      if (startBit == null) {
        startBit =
            start == VARIES
                ? compute(firstField, SizeExpressions.HERE, where)
                : new Expression.Constant(start);
      }
      add(Field.seek(new Expression.Operation(startBit, '+', offset), where.origin()).onlyIf(when));
    }

    /** Goes back to a place that {@link #here} gave. */
    void returnTo(Expression bit, Xml where, List<Condition> when) {
      leave(where);
      add(Field.seek(bit, where.origin()).onlyIf(when));
    }

    private void leave(Xml where) {
      if (position != VARIES) {
        furthest = Math.max(furthest, position);
      } else {
        reached =
            compute(
                reached == null
                    ? SizeExpressions.HERE
                    : SizeExpressions.greater(reached, SizeExpressions.HERE),
                where);
      }
    }

    /** Goes on from the furthest bit that its entries reached, as Yamcs does. */
    void close(Xml container, List<Condition> when) {
      if (reached == null && position != VARIES) {
        if (position < furthest) {
          add(Field.move(furthest - position, container.origin()).onlyIf(when));
        }
      } else if (reached != null || furthest > 0) {
        Expression known =
            SizeExpressions.greater(SizeExpressions.HERE, new Expression.Constant(furthest));
        add(
            Field.seek(
                    reached == null ? known : SizeExpressions.greater(known, reached),
                    container.origin())
                .onlyIf(when));
      }
    }
  }

  final List<Field> fields = new ArrayList<>();

  /** Null in a repeated container, which starts anywhere. */
  final @Nullable Span packet;

  private final int depth;
  private long position;
  private int internals;

  /** {@code depth} counts the repeated containers around it. */
  FieldRow(int depth) {
    this.depth = depth;
    position = depth == 0 ? 0 : VARIES;
    packet = depth == 0 ? new Span() : null;
  }

  FieldRow inner() {
    return new FieldRow(depth + 1);
  }

  /** Starts a container here. */
  Span open() {
    return new Span();
  }

  void add(Field field) {
    fields.add(field);
    long start = field.at() == null ? position : field.at();
    OptionalLong bits = field.type().fixedBits();
    if (!field.peek()) {
      position =
          start == VARIES || bits.isEmpty() || !field.when().isEmpty()
              ? VARIES
              : start + bits.getAsLong();
    }
  }

  private void moveToBit(long bit, Xml where, List<Condition> when) {
    if (bit < 0 || bit > MAX_BIT) {
      throw where.error("the location is outside any packet");
    }
    if (bit != position) {
      add(Field.move(0, where.origin()).placed(when, (int) bit, false));
    }
  }

  Expression here(Xml where) {
    return position == VARIES
        ? compute(SizeExpressions.HERE, where)
        : new Expression.Constant(position);
  }

  /** A name for a field that has no column. */
  String internalName() {
    return depth + "_" + internals++;
  }

  /** Adds a field that holds a value as it is at this point. */
  Expression.Name compute(Expression value, Xml where) {
    return compute(fields.size(), value, where);
  }

  private Expression.Name compute(int index, Expression value, Xml where) {
    fields.add(index, Field.computed(internalName(), value, where.origin()));
    return new Expression.Name(fields.get(index).name());
  }

  /** Conditions that hold if any of some alternatives does. */
  List<Condition> either(List<List<Condition>> alternatives, Xml where) {
    if (alternatives.size() == 1) {
      return alternatives.get(0);
    }
    if (alternatives.contains(List.<Condition>of())) {
      return List.of();
    }
    Expression any =
        new Expression.Lookup(
            alternatives.stream().map(when -> new Expression.Lookup.Case(when, 1)).toList());
    return List.of(Condition.is(compute(any, where).name(), 1));
  }
}
