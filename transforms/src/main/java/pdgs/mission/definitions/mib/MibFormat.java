package pdgs.mission.definitions.mib;

import java.util.Arrays;
import java.util.List;
import pdgs.base.Document;
import pdgs.base.Text;
import pdgs.mission.definitions.Definition;
import pdgs.mission.definitions.DefinitionFormat;
import pdgs.mission.definitions.MissionContext;
import pdgs.mission.definitions.Source;

/** A folder or ZIP of SCOS-2000 tables. Their names tell them apart, as they have no header. */
public final class MibFormat implements DefinitionFormat {
  @Override
  public String name() {
    return "a SCOS-2000 database";
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public boolean recognises(Document file) {
    String name = Text.lower(file.name().substring(file.name().lastIndexOf('/') + 1));
    // XTCE and field lists may have any name.
    return wants(name)
        && !file.text().contains("SpaceSystem")
        && !file.text().contains("data_type");
  }

  @Override
  public boolean wants(String fileName) {
    return Arrays.stream(MibTable.values()).anyMatch(table -> table.fileName().equals(fileName));
  }

  @Override
  public boolean owns(Document file) {
    return true;
  }

  @Override
  public boolean namesPackets() {
    return true;
  }

  @Override
  public List<List<Definition>> read(List<Source> sources, MissionContext mission) {
    return sources.stream().map(source -> new MibReader(new Mib(source, mission)).read()).toList();
  }
}
