package pdgs.mission.definitions.xtce;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import pdgs.mission.definitions.xtce.RandomTypes.Selector;
import pdgs.testing.Wire;

/** Makes up an XTCE file whose packets derive from {@code root}, and packets for it. */
final class RandomXtce {
  /** The selectors that an entry can refer to, and those of them that are sure to be there. */
  private record Seen(
      List<Selector> selectors, List<Selector> counts, int depth, boolean allAreNew) {
    Seen below(boolean onlyNew) {
      return new Seen(
          new ArrayList<>(selectors), new ArrayList<>(counts), depth + 1, allAreNew || onlyNew);
    }
  }

  /** Packets under this size may well end before their entries do. */
  static final int SHORT = 66;

  private final Random random;
  private final RandomTypes types;
  private final StringBuilder parameters = new StringBuilder();
  private final StringBuilder containers = new StringBuilder();
  private int count;

  RandomXtce(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    types = new RandomTypes(random);
    Seen seen = new Seen(new ArrayList<>(), new ArrayList<>(), 0, false);
    String header = types.several(3, 3, () -> entry(parameter(types.unsigned(16), ""), ""));
    container("root", "abstract='true'", header + selectors(seen, "") + selectors(seen, ""), "");
    List<Selector> fixed = List.copyOf(seen.selectors);
    for (int i = random.nextInt(1, 4); i > 0; i--) {
      Seen own = seen.below(false);
      String name = "c" + ++count;
      boolean isMiddle = random.nextInt(4) == 0;
      container(
          name, "abstract='" + isMiddle + "'", entries(own), base("root", types.criteria(fixed)));
      for (String operator : isMiddle ? List.of("==", "!=") : List.<String>of()) {
        container(
            "c" + ++count,
            "",
            entries(own.below(false)),
            base(
                name,
                "<Comparison parameterRef='%s' useCalibratedValue='false' comparisonOperator='%s' value='1'/>"
                    .formatted(fixed.get(0).name(), operator)));
      }
    }
  }

  String text() {
    return """
        <SpaceSystem name='made' xmlns='http://www.omg.org/spec/XTCE/20180204'><TelemetryMetaData>
        <ParameterTypeSet>%s</ParameterTypeSet><ParameterSet>%s</ParameterSet><ContainerSet>%s</ContainerSet>
        </TelemetryMetaData></SpaceSystem>
        """
        .formatted(types.text, parameters, containers);
  }

  /** Small numbers are common, so that text ends and labels are met. Some packets are too short. */
  byte[] packet(int sequenceCount) {
    byte[] data = new byte[random.nextInt(8) == 0 ? random.nextInt(2, SHORT - 6) : 3000];
    for (int i = 0; i < data.length; i++) {
      data[i] = (byte) random.nextInt(i < 2 || random.nextBoolean() ? 256 : 4);
    }
    return Wire.ccsds(1, sequenceCount, data);
  }

  private void container(String name, String attributes, String entries, String more) {
    containers.append(
        "<SequenceContainer name='%s' %s><EntryList>%s</EntryList>%s</SequenceContainer>\n"
            .formatted(name, attributes, entries, more));
  }

  private static String base(String name, String criteria) {
    return "<BaseContainer containerRef='%s'><RestrictionCriteria>%s</RestrictionCriteria></BaseContainer>"
        .formatted(name, criteria);
  }

  private String parameter(String type, String content) {
    parameters.append(
        "<Parameter name='p%d' parameterTypeRef='%s'>%s</Parameter>\n"
            .formatted(++count, type, content));
    return "p" + count;
  }

  private static String entry(String parameter, String content) {
    return "<ParameterRefEntry parameterRef='"
        + parameter
        + "'>"
        + content
        + "</ParameterRefEntry>\n";
  }

  /** A byte with two selectors. One may have come before. */
  private String selectors(Seen seen, String condition) {
    String entries =
        types.several(
            2,
            2,
            () -> {
              List<Selector> again =
                  seen.selectors.stream().skip(4).filter(RandomXtce::mayComeAgain).toList();
              if (!seen.allAreNew && !again.isEmpty() && random.nextBoolean()) {
                return entry(types.oneOf(again).name(), condition);
              }
              int kind = random.nextInt(4);
              Selector selector = new Selector("p" + (count + 1), kind == 0, kind == 1);
              parameter(types.selector(selector), "");
              seen.selectors.add(selector);
              if (condition.isEmpty()) {
                seen.counts.add(selector);
              }
              return entry(selector.name(), condition);
            });
    return entries + entry(parameter(types.unsigned(4), ""), condition);
  }

  /** Yamcs recurses for ever on a count of repeats that comes again. */
  private static boolean mayComeAgain(Selector selector) {
    return selector.hasLabels() || selector.isCalibrated();
  }

  private String entries(Seen seen) {
    return types.several(1, 5, () -> bytes(seen));
  }

  /** Some entries that come to whole bytes, as Yamcs needs before text and containers. */
  private String bytes(Seen seen) {
    String condition =
        random.nextInt(3) > 0
            ? ""
            : "<IncludeCondition>" + types.criteria(seen.selectors) + "</IncludeCondition>";
    String location =
        random.nextInt(4) > 0
            ? ""
            : "<LocationInContainerInBits referenceLocation='%s'><FixedValue>%d</FixedValue></LocationInContainerInBits>"
                .formatted(types.oneOf("previousEntry", "containerStart"), 8 * random.nextInt(4));
    String repeat =
        random.nextInt(4) > 0
            ? ""
            : "<RepeatEntry><Count>"
                + types.size(
                    seen.counts.stream().filter(each -> !mayComeAgain(each)).toList(), 1, 0)
                + "</Count></RepeatEntry>";
    int bits = random.nextInt(1, 64);
    switch (random.nextInt(seen.depth > 2 ? 7 : 9)) {
      case 0 -> {
        // A condition must not change between its entries.
        return condition.isEmpty()
            ? selectors(seen, condition)
            : selectors(
                seen,
                "<IncludeCondition>"
                    + types.criteria(seen.selectors.subList(0, 4))
                    + "</IncludeCondition>");
      }
      case 1, 2 -> {
        return entry(parameter(types.integer(bits, seen.selectors), ""), location + condition)
            + entry(parameter(types.integer(8 - bits % 8, seen.selectors), ""), condition);
      }
      case 3 -> {
        return entry(parameter(types.integer(32, seen.selectors), ""), condition)
            + entry(
                parameter(types.integer(8, seen.selectors), ""),
                "<LocationInContainerInBits><FixedValue>-%d</FixedValue></LocationInContainerInBits>"
                        .formatted(8 * random.nextInt(1, 5))
                    + condition);
      }
      case 4 -> {
        if (random.nextInt(3) == 0) {
          return indirect(seen);
        }
      }
      case 7, 8 -> {
        return "<ContainerRefEntry containerRef='%s'>%s</ContainerRefEntry>\n"
            .formatted(
                included(seen, !repeat.isEmpty(), condition.isEmpty()),
                location + repeat + condition);
      }
      default -> {}
    }
    return entry(
        parameter(types.whole(seen.selectors, seen.counts, 0), ""), location + repeat + condition);
  }

  private String indirect(Seen seen) {
    String id = parameter(types.unsigned(1), "");
    for (int alias = 0; alias < 2; alias++) {
      parameter(
          types.whole(seen.selectors, seen.counts, 2),
          "<AliasSet><Alias nameSpace='%s' alias='%d'/></AliasSet>".formatted(id, alias));
    }
    return entry(id, "")
        + entry(parameter(types.unsigned(7), ""), "")
        + "<IndirectParameterRefEntry aliasNameSpace='%s'><ParameterInstance parameterRef='%1$s'/></IndirectParameterRefEntry>\n"
            .formatted(id);
  }

  /** A container to include, or one of those that derive from it. */
  private String included(Seen outer, boolean isRepeated, boolean isSure) {
    Seen seen = outer.below(isRepeated);
    List<String> names = new ArrayList<>(List.of("c" + ++count));
    String size =
        random.nextInt(6) > 0
            ? ""
            : "<BinaryEncoding><SizeInBits><FixedValue>"
                + 8 * random.nextInt(1, 20)
                + "</FixedValue></SizeInBits></BinaryEncoding>";
    container(
        names.get(0),
        "abstract='" + random.nextBoolean() + "'",
        entry(parameter(types.unsigned(8), ""), "") + entries(seen),
        size);
    for (int i = random.nextInt(-2, 3); i > 0; i--) {
      String name = "c" + ++count;
      names.add(name);
      // Yamcs tries these in no set order, so none may change what another tests.
      container(
          name, "", entries(seen.below(true)), base(names.get(0), types.criteria(seen.selectors)));
    }
    if (!isRepeated) {
      outer.selectors.addAll(seen.selectors.subList(outer.selectors.size(), seen.selectors.size()));
      outer.counts.addAll(
          seen.counts.subList(
              outer.counts.size(), isSure ? seen.counts.size() : outer.counts.size()));
    }
    return types.oneOf(names);
  }
}
