package pdgs.mission;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Placement;

/** Conditions bound to the places of their fields, so that they can be tested on bytes. */
final class Selector {
  private final FixedInteger[] probes;
  private final Condition[] conditions;
  private final int reach;

  /** Each name is looked up in the placements in turn. */
  Selector(List<Condition> match, String origin, Placement... placements) {
    this(
        match.stream()
            .map(condition -> probe(condition.field(), origin, placements))
            .toArray(FixedInteger[]::new),
        match.toArray(Condition[]::new));
  }

  private Selector(FixedInteger[] probes, Condition[] conditions) {
    this.probes = probes;
    this.conditions = conditions;
    reach = Arrays.stream(probes).mapToInt(FixedInteger::reach).max().orElse(0);
  }

  static FixedInteger probe(String name, String origin, Placement... placements) {
    Set<String> known = new HashSet<>();
    for (Placement placement : placements) {
      FixedInteger probe = FixedInteger.of(placement, name);
      if (probe != null) {
        return probe;
      }
      placement.fields().keySet().stream()
          .filter(key -> FixedInteger.of(placement, key) != null)
          .forEach(known::add);
    }
    throw new Failure(origin + ": " + Text.unknown("fixed-position field", name, known));
  }

  boolean matches(byte[] data, int packet, int length) {
    if (length < reach) {
      return false;
    }
    for (int i = 0; i < probes.length; i++) {
      if (!conditions[i].holds(probes[i].read(data, packet))) {
        return false;
      }
    }
    return true;
  }

  /** The bytes that a packet needs to hold all that is tested. */
  int reach() {
    return reach;
  }

  /** Sets the bits that are tested. */
  void markTested(byte[] packet) {
    for (FixedInteger probe : probes) {
      probe.type().write(packet, probe.bit(), -1);
    }
  }

  /** Whether the tests that fall within the first byte allow this one. */
  boolean allowsFirstByte(int value) {
    byte[] first = {(byte) value};
    return IntStream.range(0, probes.length)
        .allMatch(i -> probes[i].reach() > 1 || conditions[i].holds(probes[i].read(first, 0)));
  }

  /** Whether the tests of one field, whatever they call it, allow a value. */
  boolean allows(FixedInteger field, long value) {
    return IntStream.range(0, probes.length)
        .allMatch(i -> !probes[i].equals(field) || conditions[i].holds(value));
  }

  boolean tests(FixedInteger field) {
    return Arrays.asList(probes).contains(field);
  }

  /** The fields that must have one value. */
  Stream<FixedInteger> fixed() {
    return Arrays.stream(probes).distinct().filter(probe -> valueOf(probe).isPresent());
  }

  /** The one value that a test allows a field, if there is such a test. */
  OptionalLong valueOf(FixedInteger field) {
    for (int i = 0; i < probes.length; i++) {
      List<Condition.Range> ranges = conditions[i].ranges();
      if (probes[i].equals(field)
          && ranges.size() == 1
          && ranges.get(0).low() == ranges.get(0).high()) {
        return OptionalLong.of(conditions[i].example());
      }
    }
    return OptionalLong.empty();
  }

  /** The same without the tests of one field. */
  Selector but(FixedInteger field) {
    int[] kept = IntStream.range(0, probes.length).filter(i -> !probes[i].equals(field)).toArray();
    return new Selector(
        Arrays.stream(kept).mapToObj(i -> probes[i]).toArray(FixedInteger[]::new),
        Arrays.stream(kept).mapToObj(i -> conditions[i]).toArray(Condition[]::new));
  }
}
