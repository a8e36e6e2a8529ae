package pdgs.jobs.plan;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The days that a run has cause to build.
 *
 * @param linked in the order of building. The days of each list trade packets, and are published
 *     together
 * @param reasons why each of them is due
 * @param withdrawn those that are built from the stores alone
 * @param changed every day that lacks some input, whether or not this run builds it
 * @param current those of the request that are up to date
 * @param foreign those that another mission built, and that are left as they are
 */
public record DueDays(
    List<List<LocalDate>> linked,
    Map<LocalDate, String> reasons,
    Set<LocalDate> withdrawn,
    Set<LocalDate> changed,
    List<LocalDate> current,
    List<LocalDate> foreign) {
  public String reason(LocalDate day) {
    return reasons.getOrDefault(day, "packets may move between it and another day that is due");
  }

  public List<LocalDate> days() {
    return linked.stream().flatMap(List::stream).toList();
  }
}
