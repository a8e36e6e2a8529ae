package pdgs.mission.definitions.xtce;

import java.util.List;
import java.util.regex.Pattern;
import pdgs.base.Document;
import pdgs.mission.definitions.Definition;
import pdgs.mission.definitions.DefinitionFormat;
import pdgs.mission.definitions.MissionContext;
import pdgs.mission.definitions.Source;

/** Takes any XML, so that a file which is not XTCE is told so. */
public final class XtceFormat implements DefinitionFormat {
  private static final Pattern XML = Pattern.compile("\\s*+<");
  private static final Pattern ROOT = Pattern.compile("[<:]SpaceSystem\\s");

  @Override
  public String name() {
    return "XTCE";
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public boolean recognises(Document file) {
    return XML.matcher(file.text()).lookingAt();
  }

  @Override
  public boolean wants(String fileName) {
    return fileName.endsWith(".xml") || fileName.endsWith(".xtce");
  }

  @Override
  public boolean owns(Document file) {
    return recognises(file) && ROOT.matcher(file.text()).find();
  }

  @Override
  public boolean namesPackets() {
    return true;
  }

  @Override
  public List<List<Definition>> read(List<Source> sources, MissionContext mission) {
    List<List<Xml>> roots =
        sources.stream()
            .map(
                source ->
                    source.files().stream()
                        .map(file -> XmlParser.parse(file.name(), file.text()))
                        .toList())
            .toList();
    return new XtceReader(new SpaceSystems(roots), mission).read(sources);
  }
}
