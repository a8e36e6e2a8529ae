package pdgs.mission.file;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.time.DurationText;
import pdgs.time.TimeText;
import pdgs.time.UtcTime;

/**
 * A value in a mission file: text, a list, a map with keys in lower case, or nothing. Its errors
 * name the file and line.
 *
 * @param line 0 where it stands on none
 * @param keyLine where the key that leads to it stands
 */
record Node(
    String file,
    int line,
    int keyLine,
    @Nullable String text,
    @Nullable List<Node> items,
    @Nullable Map<String, Node> entries) {
  /** A section, its entries and their keys merge; anything deeper is replaced whole. */
  private static final int MERGE_DEPTH = 3;

  private static final Pattern POWER_OF_TWO = Pattern.compile("2\\^(-?\\d{1,3})");

  static Node emptyMap(String file) {
    return new Node(file, 0, 0, null, null, Map.of());
  }

  Node keyedAt(int key) {
    return key == keyLine ? this : new Node(file, line, key, text, items, entries);
  }

  String origin() {
    return line == 0 ? file : file + ":" + line;
  }

  String keyOrigin() {
    return keyLine == 0 ? file : file + ":" + keyLine;
  }

  Failure error(String message) {
    return new Failure(origin() + ": " + message);
  }

  /**
   * Maps, each with its keys laid over those before it. A key set to null there is removed. All
   * layers merge at once, since one at a time would copy the first again for each.
   */
  private static Node overlaid(List<Node> layers, int depth) {
    Map<String, List<Node>> stacks = new LinkedHashMap<>();
    for (int i = 0; i < layers.size(); i++) {
      boolean last = i == layers.size() - 1;
      layers
          .get(i)
          .allEntries()
          .forEach(
              (key, value) -> {
                List<Node> under = stacks.remove(key);
                if (under == null
                    || depth == 1
                    || under.get(0).entries == null
                    || value.entries == null) {
                  under = new ArrayList<>(1);
                }
                under.add(value);
                if (last || !value.isNothing()) {
                  stacks.put(key, under);
                }
              });
    }
    Map<String, Node> merged = new LinkedHashMap<>();
    stacks.forEach(
        (key, stack) ->
            merged.put(key, stack.size() == 1 ? stack.get(0) : overlaid(stack, depth - 1)));
    return layers.get(layers.size() - 1).holding(merged);
  }

  /** Whole files laid over one another. Its {@code extends} then lists them all, lowest first. */
  static Node extended(List<Node> parents, Node own) {
    List<Node> files =
        Stream.concat(
                parents.stream().flatMap(parent -> parent.get("extends").asList().stream()),
                Stream.of(own.key(own.file)))
            .toList();
    return overlaid(Stream.concat(parents.stream(), Stream.of(own)).toList(), MERGE_DEPTH)
        .with(Map.of("extends", new Node(own.file, 0, 0, null, files, null)));
  }

  /** How high among the files of an {@link #extended} one a value was given. */
  int layerOf(Node value) {
    return get("extends").asList().stream().map(Node::file).toList().lastIndexOf(value.file);
  }

  private Node holding(Map<String, Node> others) {
    return new Node(file, line, keyLine, null, null, others);
  }

  boolean isNothing() {
    return text == null && items == null && entries == null;
  }

  private Map<String, Node> allEntries() {
    if (entries == null) {
      throw error("expected keys and values, as in 'key: value'");
    }
    return entries;
  }

  Map<String, Node> asMap() {
    Map<String, Node> present = new LinkedHashMap<>(allEntries());
    present.values().removeIf(Node::isNothing);
    return present;
  }

  /** The content alone: no comments, places, or names of the files that it extends. */
  String canonical() {
    StringBuilder out = new StringBuilder();
    appendTo(out);
    return out.toString();
  }

  private void appendTo(StringBuilder out) {
    out.append('(');
    if (text != null) {
      out.append(text.length()).append(':').append(text);
    }
    if (items != null) {
      items.forEach(item -> item.appendTo(out));
    }
    if (entries != null) {
      new TreeMap<>(entries)
          .forEach(
              (key, value) -> {
                if (!key.equals("extends")) {
                  value.appendTo(out.append(key));
                }
              });
    }
    out.append(')');
  }

  /** Refuses any other key than these, naming the nearest. */
  Node allow(String... keys) {
    List<String> known = List.of(keys);
    allEntries()
        .forEach(
            (key, value) -> {
              if (!known.contains(key)) {
                throw new Failure(value.keyOrigin() + ": " + Text.unknown("key", key, known));
              }
            });
    return this;
  }

  Optional<Node> find(String key) {
    return Optional.ofNullable(allEntries().get(key)).filter(value -> !value.isNothing());
  }

  Node get(String key) {
    return find(key).orElseThrow(() -> error("the key '" + key + "' is needed here"));
  }

  /** The entries of an optional map. */
  Map<String, Node> section(String key) {
    return find(key).map(Node::asMap).orElse(Map.of());
  }

  String text(String key) {
    return find(key).map(Node::asText).orElse("");
  }

  boolean flag(String key) {
    return find(key).map(Node::asFlag).orElse(false);
  }

  /** A list's items. Anything else is a list of one. */
  List<Node> asList() {
    return items == null ? List.of(this) : items;
  }

  List<Node> asList(int size) {
    if (asList().size() != size) {
      throw error("expected a list of " + size + " values, but found " + asList().size());
    }
    return asList();
  }

  /** The key that leads to this value, as a value. */
  Node key(String key) {
    return new Node(file, keyLine, keyLine, key, null, null);
  }

  String asText() {
    if (text == null) {
      throw error("expected a single value");
    }
    return text.strip();
  }

  /** A name or keyword, whose case does not matter. */
  String asWord() {
    return Text.lower(asText());
  }

  String oneOf(String what, Collection<String> words) {
    if (!words.contains(asWord())) {
      throw error(Text.unknown(what, asText(), words));
    }
    return asWord();
  }

  <E extends Enum<E>> E asEnum(String what, Class<E> type) {
    List<String> words =
        Arrays.stream(type.getEnumConstants()).map(e -> Text.lower(e.name())).toList();
    return type.getEnumConstants()[words.indexOf(oneOf(what, words))];
  }

  private boolean asFlag() {
    return Set.of("true", "yes")
        .contains(oneOf("truth value", List.of("true", "false", "yes", "no")));
  }

  /** A decimal or hexadecimal integer; up to 2^64 - 1, as its bits. */
  long asLong() {
    String word = asWord();
    if (word.matches("0x[0-9a-f]{1,16}")) {
      return Long.parseUnsignedLong(word.substring(2), 16);
    }
    if (word.matches("[-+]?\\d{1,20}") && new BigInteger(word).bitLength() <= 64) {
      return new BigInteger(word).longValue();
    }
    throw error("expected a whole number, but found '" + Text.shortened(asText()) + "'");
  }

  int asInt(int min, int max) {
    long value = asLong();
    if (value < min || value > max) {
      throw error("expected a whole number from " + min + " to " + max + ", but found " + asText());
    }
    return (int) value;
  }

  /** A decimal number, or a power of two such as {@code 2^-30}. */
  BigDecimal asDecimal() {
    Matcher power = POWER_OF_TWO.matcher(asText());
    if (power.matches()) {
      return new BigDecimal(Math.scalb(1.0, Integer.parseInt(power.group(1))));
    }
    if (!asWord().matches("[-+]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})(e[-+]?\\d{1,2})?")) {
      throw error(
          "expected a number such as 2 or 0.5, but found '" + Text.shortened(asText()) + "'");
    }
    return new BigDecimal(asText());
  }

  double asDouble() {
    return asDecimal().doubleValue();
  }

  /** A duration, or a number of seconds. */
  double asSeconds() {
    return POWER_OF_TWO.matcher(asText()).matches()
        ? asDouble()
        : read(DurationText::seconds).doubleValue();
  }

  /** A date or time, as {@code form} gives it. */
  <T> T asTime(Function<UtcTime, T> form) {
    if (TimeText.isRelative(asText())) {
      throw error(
          "'" + Text.shortened(asText()) + "' would change from one run to the next; give a date");
    }
    return read(typed -> form.apply(TimeText.parse(typed)));
  }

  private <T> T read(Function<String, T> parser) {
    String typed = asText();
    try {
      return parser.apply(typed);
    } catch (Failure failure) {
      throw error(String.valueOf(failure.getMessage()));
    }
  }

  /** This map with some values replaced, in their places. */
  Node with(Map<String, Node> values) {
    Map<String, Node> changed = new LinkedHashMap<>(allEntries());
    changed.putAll(values);
    return holding(changed);
  }

  /** Every text in it, in lower case. */
  Stream<String> words() {
    return Stream.concat(
        Stream.ofNullable(text).map(each -> Text.lower(each.strip())),
        Stream.concat(Stream.ofNullable(items), Stream.ofNullable(entries).map(Map::values))
            .flatMap(Collection::stream)
            .flatMap(Node::words));
  }

  Node without(String key) {
    Map<String, Node> changed = new LinkedHashMap<>(allEntries());
    changed.remove(key);
    return holding(changed);
  }
}
