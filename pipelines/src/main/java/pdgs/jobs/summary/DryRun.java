package pdgs.jobs.summary;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.List;
import java.util.SortedMap;
import pdgs.base.Text;
import pdgs.text.Json;

/**
 * What a job would do.
 *
 * @param due why it would build each day
 * @param current the days that are up to date
 */
public record DryRun(
    SortedMap<LocalDate, String> due,
    List<LocalDate> current,
    List<String> warnings,
    List<String> failures) {
  public String text() {
    StringBuilder text = new StringBuilder();
    due.forEach(
        (day, reason) -> text.append(day).append("  ").append(Text.printable(reason)).append('\n'));
    return text
        + Text.count(due.size(), "day")
        + " due; "
        + Text.count(current.size(), "day")
        + " up to date. Nothing was changed.\n";
  }

  public ObjectNode json() {
    ObjectNode json = Json.object().put("dry_run", true);
    ArrayNode days = json.putArray("due");
    due.forEach(
        (day, reason) -> days.addObject().put("date", day.toString()).put("reason", reason));
    json.set("up_to_date", Json.array(current));
    return json.set("failures", Json.array(failures));
  }
}
