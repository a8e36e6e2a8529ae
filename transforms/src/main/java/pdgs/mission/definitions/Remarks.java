package pdgs.mission.definitions;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import pdgs.base.Text;

/** Warnings that may hold for many places in a definition, and are each given once. */
public final class Remarks {
  private record Remark(String first, Set<String> places) {}

  private final Map<String, Remark> remarks = new LinkedHashMap<>();

  /** {@code what} goes on from {@code subject}, and is the same for all places. */
  public void add(String origin, String subject, String what) {
    remarks
        .computeIfAbsent(what, any -> new Remark(origin + ": " + subject, new HashSet<>()))
        .places
        .add(origin + subject);
  }

  public void report(Consumer<String> warnings) {
    remarks.forEach(
        (what, remark) ->
            warnings.accept(
                remark.first
                    + (remark.places.size() > 1
                        ? ", like " + Text.count(remark.places.size() - 1L, "other") + ", "
                        : " ")
                    + what));
  }
}
