package pdgs.jobs.summary;

import java.util.ArrayList;
import java.util.List;
import pdgs.base.Text;
import pdgs.mission.Mission;

/** What is wrong or assumed in a mission's definition files. */
public final class DefinitionWarnings {
  private static final int MAX_LISTED = 25;

  private DefinitionWarnings() {}

  public static List<String> of(Mission mission) {
    List<String> all = mission.warnings();
    List<String> listed =
        new ArrayList<>(all.stream().limit(MAX_LISTED).map(Text::printable).toList());
    if (all.size() > MAX_LISTED) {
      listed.add(
          "and "
              + (all.size() - MAX_LISTED)
              + " more about the definitions; a job's --json lists them all");
    }
    return listed;
  }
}
