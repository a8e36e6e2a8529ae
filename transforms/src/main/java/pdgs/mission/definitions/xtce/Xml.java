package pdgs.mission.definitions.xtce;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;

/**
 * An element of an XTCE file. Two are equal only if they are the same one. Its errors name the file
 * and line.
 */
final class Xml {
  /** These never change a value or a position. */
  private static final Pattern DESCRIPTIVE =
      Pattern.compile(
          ".*Alarm.*|(Long|Short)Description|AliasSet|AncillaryDataSet|UnitSet|ValidRange(Set)?|ToString|ErrorDetectCorrect|DefaultRateInStream|RateInStreamSet|TimeAssociation|ParameterProperties");

  final String tag;
  final @Nullable Xml parent;
  final Map<String, String> attributes;
  final List<Xml> children = new ArrayList<>();
  private final String path;
  private final int line;
  private String text = "";

  // Most elements need none of these, and a few need them for each of a million fields.
  private @Nullable String origin;
  private @Nullable String description;
  private @Nullable List<Xml> content;

  Xml(String tag, String path, int line, @Nullable Xml parent, Map<String, String> attributes) {
    this.tag = tag;
    this.path = path;
    this.line = line;
    this.parent = parent;
    this.attributes = attributes;
  }

  /** An element in the same place, with nothing in it yet. */
  Xml emptied() {
    return new Xml(tag, path, line, parent, new HashMap<>());
  }

  String origin() {
    if (origin == null) {
      origin = path + ":" + line;
    }
    return origin;
  }

  Failure error(String message) {
    return new Failure(origin() + ": " + message);
  }

  Failure unsupported() {
    return unsupported(tag);
  }

  Failure unsupported(String what) {
    return error(what + " is not supported; see docs/definitions.md");
  }

  /** Refuses any child but these and descriptive ones. */
  Xml allow(String... tags) {
    for (Xml child : content()) {
      if (!List.of(tags).contains(child.tag)) {
        throw child.unsupported();
      }
    }
    return this;
  }

  /** The children that are more than description. */
  List<Xml> content() {
    if (content == null) {
      content =
          children.stream().filter(child -> !DESCRIPTIVE.matcher(child.tag).matches()).toList();
    }
    return content;
  }

  Xml only() {
    if (content().size() != 1) {
      throw error(tag + " needs exactly one element inside it");
    }
    return content().get(0);
  }

  List<Xml> all(String name) {
    return children.stream().filter(child -> child.tag.equals(name)).toList();
  }

  Optional<Xml> find(String name) {
    return children.stream().filter(child -> child.tag.equals(name)).findFirst();
  }

  Xml get(String name) {
    return find(name).orElseThrow(() -> error(tag + " needs a " + name));
  }

  String text() {
    return text;
  }

  void setText(String given) {
    text = given.strip();
  }

  String attribute(String name) {
    String value = attributes.get(name);
    if (value == null) {
      throw error(tag + " needs the attribute " + name);
    }
    return value;
  }

  String attribute(String name, String otherwise) {
    return attributes.getOrDefault(name, otherwise);
  }

  boolean flag(String name, boolean otherwise) {
    return switch (Text.lower(attribute(name, String.valueOf(otherwise)))) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw error(name + " must be true or false");
    };
  }

  BigDecimal number(String written) {
    String word = Text.lower(written);
    if (word.matches("0x[0-9a-f]{1,16}|0o[0-7]{1,22}|0b[01]{1,64}")) {
      return new BigDecimal(
          new BigInteger(
              word.substring(2), word.charAt(1) == 'x' ? 16 : word.charAt(1) == 'o' ? 8 : 2));
    }
    if (!word.matches("[-+]?(\\d{1,80}\\.?\\d{0,80}|\\.\\d{1,80})(e[-+]?\\d{1,3})?")) {
      throw error("expected a number, but found '" + Text.shortened(written) + "'");
    }
    return new BigDecimal(word);
  }

  long whole(String written, long min, long max) {
    BigDecimal value = number(written);
    if (value.stripTrailingZeros().scale() > 0
        || value.compareTo(BigDecimal.valueOf(min)) < 0
        || value.compareTo(BigDecimal.valueOf(max)) > 0) {
      throw error("expected a whole number from " + min + " to " + max + ", but found " + written);
    }
    return value.longValue();
  }

  String description() {
    if (description == null) {
      description =
          Stream.of(
                  attribute("shortDescription", ""),
                  find("ShortDescription").map(Xml::text).orElse(""),
                  find("LongDescription").map(Xml::text).orElse(""))
              .map(part -> part.replaceAll("\\s+", " "))
              .filter(part -> !part.isEmpty())
              .distinct()
              .collect(Collectors.joining(": "));
    }
    return description;
  }
}
