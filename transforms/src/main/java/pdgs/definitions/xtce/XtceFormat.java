package pdgs.definitions.xtce;

import java.util.List;
import java.util.regex.Pattern;
import pdgs.definitions.Definition;
import pdgs.definitions.DefinitionFormat;
import pdgs.time.Utc;

/** Takes any XML, so that a file which is not XTCE is told so. */
public final class XtceFormat implements DefinitionFormat {
  private static final Pattern XML = Pattern.compile("\\s*+<");

  @Override
  public String name() {
    return "XTCE";
  }

  @Override
  public boolean recognises(String text) {
    return XML.matcher(text).lookingAt();
  }

  @Override
  public boolean namesPackets() {
    return true;
  }

  @Override
  public List<Definition> read(String path, String name, String text, Utc utc) {
    return new XtceReader(new SpaceSystems(XmlParser.parse(path, text)), utc).read();
  }
}
