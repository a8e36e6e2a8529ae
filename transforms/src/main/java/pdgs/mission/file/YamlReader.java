package pdgs.mission.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import pdgs.base.Failure;
import pdgs.base.Text;

/**
 * Reads YAML into {@link Node}s, an event at a time, so that a limit is met as soon as it is
 * passed. Scalars stay text, so nothing is guessed from their looks and no object is constructed.
 */
final class YamlReader {
  static final int MAX_FILE_BYTES = 4 << 20;
  private static final int MAX_DEPTH = 40;

  /** Counted with aliases expanded. */
  private static final int MAX_NODES = 1_000_000;

  private static final Set<String> NOTHING = Set.of("", "~", "null");

  /** What an alias stands for, and adds to the counts. It has no node until its end is read. */
  private static final class Anchor {
    @Nullable Node node;
    int nodes;
    long characters;
    int height;
  }

  private final String file;
  private final Parser parser;
  private final MissionLimits allowance;
  private final Map<String, Anchor> anchors = new HashMap<>();
  private int nodes;
  private long characters;

  /** The greatest depth reached within the value being read. */
  private int deepest;

  private YamlReader(String file, Parser parser, MissionLimits allowance) {
    this.file = file;
    this.parser = parser;
    this.allowance = allowance;
  }

  static Node read(String file, String text, MissionLimits allowance) {
    allowance.takeFile(file, text);
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(MAX_FILE_BYTES);
    try {
      return new YamlReader(file, new ParserImpl(new YamlText(text), options), allowance)
          .document();
    } catch (MarkedYAMLException e) {
      throw new Failure(
          file + ":" + (e.getProblemMark().getLine() + 1) + ": not valid YAML: " + e.getProblem(),
          e);
    } catch (YAMLException e) {
      throw new Failure(file + ": not valid YAML: " + e.getMessage(), e);
    }
  }

  private Node document() {
    skip(Event.ID.StreamStart);
    if (!skip(Event.ID.DocumentStart)) {
      throw new Failure(
          file + " is empty; a mission file starts with a line such as 'extends: earthcare'");
    }
    Node root = value(0);
    skip(Event.ID.DocumentEnd);
    if (!skip(Event.ID.StreamEnd)) {
      throw error(parser.getEvent(), "not valid YAML: found another document");
    }
    return root;
  }

  private boolean skip(Event.ID id) {
    return parser.checkEvent(id) && parser.getEvent() != null;
  }

  private Node value(int depth) {
    NodeEvent event = (NodeEvent) parser.getEvent();
    if (event instanceof AliasEvent) {
      return alias(event, depth);
    }
    if (event.getAnchor() == null) {
      return content(event, depth);
    }
    Anchor anchor = new Anchor();
    anchors.put(event.getAnchor(), anchor);
    int nodesBefore = nodes;
    long charactersBefore = characters;
    int deepestBefore = deepest;
    deepest = depth;
    Node node = content(event, depth);
    anchor.node = node;
    anchor.nodes = nodes - nodesBefore;
    anchor.characters = characters - charactersBefore;
    anchor.height = deepest - depth;
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private Node alias(NodeEvent event, int depth) {
    Anchor anchor = anchors.get(event.getAnchor());
    if (anchor == null) {
      throw error(
          event, "not valid YAML: found undefined alias " + Text.shortened(event.getAnchor()));
    }
    Node node = anchor.node;
    if (node == null) {
      throw tooLarge(event);
    }
    count(event, anchor.nodes, depth + anchor.height);
    characters += anchor.characters;
    allowance.take(0, anchor.characters, file, line(event));
    return node;
  }

  private Node content(Event event, int depth) {
    count(event, 1, depth);
    int line = line(event);
    if (event instanceof ScalarEvent scalar) {
      characters += scalar.getValue().length();
      boolean nothing = scalar.isPlain() && NOTHING.contains(scalar.getValue());
      return new Node(file, line, line, nothing ? null : scalar.getValue(), null, null);
    }
    if (event.is(Event.ID.SequenceStart)) {
      List<Node> items = new ArrayList<>();
      while (!skip(Event.ID.SequenceEnd)) {
        items.add(value(depth + 1));
      }
      return new Node(file, line, line, null, List.copyOf(items), null);
    }
    Map<String, Node> entries = new LinkedHashMap<>(2);
    while (!skip(Event.ID.MappingEnd)) {
      Node key = value(depth + 1);
      if (entries.put(key.asWord(), value(depth + 1).keyedAt(key.line())) != null) {
        throw key.error("the key '" + Text.shortened(key.asWord()) + "' is given twice");
      }
    }
    return new Node(file, line, line, null, null, entries);
  }

  private void count(Event event, int more, int depth) {
    nodes += more;
    deepest = Math.max(deepest, depth);
    if (nodes > MAX_NODES || depth > MAX_DEPTH) {
      throw tooLarge(event);
    }
    allowance.take(more, 0, file, line(event));
  }

  private Failure tooLarge(Event event) {
    return error(
        event,
        "a file may expand to "
            + Text.count(MAX_NODES, "value")
            + ", nested "
            + MAX_DEPTH
            + " deep, at most");
  }

  private Failure error(Event event, String message) {
    return new Failure(file + ":" + line(event) + ": " + message);
  }

  private static int line(Event event) {
    return event.getStartMark().getLine() + 1;
  }
}
