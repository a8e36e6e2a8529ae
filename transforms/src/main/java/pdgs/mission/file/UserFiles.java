package pdgs.mission.file;

import java.util.List;
import pdgs.base.Document;
import pdgs.mission.definitions.Definitions;
import pdgs.storage.Location;

/** Where the files that define a mission are read from. */
public interface UserFiles {
  /** At their paths. */
  UserFiles IN_PLACE =
      new UserFiles() {
        @Override
        public String missionFile(String path) {
          return new Location(path).readText(YamlReader.MAX_FILE_BYTES);
        }

        @Override
        public List<Document> definitions(String path) {
          return Definitions.read(path);
        }
      };

  String missionFile(String path);

  /** The definitions in a file, a folder or a ZIP. */
  List<Document> definitions(String path);
}
