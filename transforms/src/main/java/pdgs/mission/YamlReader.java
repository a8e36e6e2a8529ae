package pdgs.mission;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;
import pdgs.base.Failure;
import pdgs.base.Text;

/**
 * Reads YAML into {@link Node}s. Scalars stay text, so nothing is guessed from their looks and no
 * object is constructed.
 */
final class YamlReader {
  private static final int MAX_DEPTH = 40;

  /** Counted with aliases expanded. */
  private static final int MAX_NODES = 1_000_000;

  private final String file;
  private int nodes;

  private YamlReader(String file) {
    this.file = file;
  }

  static Node read(String file, String text) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(MissionSource.MAX_FILE_BYTES);
    options.setNestingDepthLimit(MAX_DEPTH);
    options.setMaxAliasesForCollections(MAX_NODES);
    try {
      var root =
          new Composer(new ParserImpl(new StreamReader(text), options), new TextResolver(), options)
              .getSingleNode();
      if (root == null) {
        throw new Failure(
            file + " is empty; a mission file starts with a line such as 'extends: earthcare'");
      }
      return new YamlReader(file).convert(root, 0);
    } catch (MarkedYAMLException e) {
      throw new Failure(
          file + ":" + (e.getProblemMark().getLine() + 1) + ": not valid YAML: " + e.getProblem(),
          e);
    } catch (YAMLException e) {
      throw new Failure(file + ": not valid YAML: " + e.getMessage(), e);
    }
  }

  private Node convert(org.yaml.snakeyaml.nodes.Node yaml, int depth) {
    String origin = file + ":" + (yaml.getStartMark().getLine() + 1);
    if (++nodes > MAX_NODES || depth > MAX_DEPTH) {
      throw new Failure(
          origin
              + ": a file may expand to "
              + Text.count(MAX_NODES, "value")
              + ", nested "
              + MAX_DEPTH
              + " deep, at most");
    }
    if (yaml instanceof SequenceNode sequence) {
      return new Node(
          origin,
          origin,
          null,
          sequence.getValue().stream().map(item -> convert(item, depth + 1)).toList(),
          null);
    }
    if (yaml instanceof MappingNode mapping) {
      Map<String, Node> entries = new LinkedHashMap<>();
      for (NodeTuple entry : mapping.getValue()) {
        Node key = convert(entry.getKeyNode(), depth + 1);
        if (entries.put(
                key.asWord(), convert(entry.getValueNode(), depth + 1).keyedAt(key.origin()))
            != null) {
          throw key.error("the key '" + key.asWord() + "' is given twice");
        }
      }
      return new Node(origin, origin, null, null, entries);
    }
    ScalarNode scalar = (ScalarNode) yaml;
    boolean nothing = scalar.isPlain() && Set.of("", "~", "null").contains(scalar.getValue());
    return new Node(origin, origin, nothing ? null : scalar.getValue(), null, null);
  }

  private static final class TextResolver extends Resolver {
    @Override
    protected void addImplicitResolvers() {}
  }
}
