package pdgs.definitions.csv;

import java.util.List;
import pdgs.definitions.Definition;
import pdgs.definitions.DefinitionFormat;
import pdgs.definitions.Names;
import pdgs.time.Utc;

/** CSV has no mark of its own, so this format is listed last and takes whatever is left. */
public final class FieldListFormat implements DefinitionFormat {
  @Override
  public String name() {
    return "a field list";
  }

  @Override
  public boolean recognises(String text) {
    return true;
  }

  @Override
  public boolean namesPackets() {
    return false;
  }

  @Override
  public List<Definition> read(String path, String name, String text, Utc utc) {
    return List.of(FieldList.read(path, Names.safe(name), text));
  }
}
