package pdgs.mission.definitions.csv;

import java.util.List;
import pdgs.base.Document;
import pdgs.mission.definitions.Definition;
import pdgs.mission.definitions.DefinitionFormat;
import pdgs.mission.definitions.MissionContext;
import pdgs.mission.definitions.Names;
import pdgs.mission.definitions.Remarks;
import pdgs.mission.definitions.Source;

/** CSV has no mark of its own, so this format is listed last and takes whatever is left. */
public final class FieldListFormat implements DefinitionFormat {
  @Override
  public String name() {
    return "a field list";
  }

  @Override
  public boolean recognises(Document file) {
    return true;
  }

  @Override
  public boolean wants(String fileName) {
    return fileName.endsWith(".csv");
  }

  @Override
  public boolean namesPackets() {
    return false;
  }

  @Override
  public List<List<Definition>> read(List<Source> sources, MissionContext mission) {
    Remarks remarks = new Remarks();
    List<List<Definition>> all =
        sources.stream()
            .map(
                source -> source.files().stream().map(file -> read(source, file, remarks)).toList())
            .toList();
    remarks.report(mission.warnings());
    return all;
  }

  private static Definition read(Source source, Document file, Remarks remarks) {
    String name = source.isOneFile() ? source.name() : Source.stem(file.name());
    return FieldList.read(file.name(), Names.safe(name), file.text(), remarks);
  }
}
