package pdgs.mission.definitions.xtce;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import pdgs.base.Text;

/** The enumerations of some files. Each is read once, however many fields have it. */
final class Labels {
  private static final int MAX_LABELS = 65_536;

  /** One element can name a whole range, so a file's size is no bound on them. */
  private static final int MAX_LABELS_IN_ALL = 2_000_000;

  private final Map<Xml, Map<Long, String>> known = new HashMap<>();
  private long inAll;

  Map<Long, String> of(Xml list) {
    return known.computeIfAbsent(list, this::read);
  }

  void checkTotal(Xml where) {
    if (inAll > MAX_LABELS_IN_ALL) {
      throw where.error(
          "a file's enumerations may name " + Text.count(MAX_LABELS_IN_ALL, "value") + " in all");
    }
  }

  private Map<Long, String> read(Xml list) {
    Map<Long, String> labels = new LinkedHashMap<>();
    for (Xml item : list.allow("Enumeration").all("Enumeration")) {
      long low = item.whole(item.attribute("value"), Long.MIN_VALUE, Long.MAX_VALUE);
      long span =
          item.whole(item.attribute("maxValue", item.attribute("value")), low, Long.MAX_VALUE)
              - low;
      if (span < 0 || span >= MAX_LABELS - labels.size()) {
        throw item.error("an enumeration may name " + Text.count(MAX_LABELS, "value") + " at most");
      }
      inAll += span + 1;
      checkTotal(item);
      for (long i = 0; i <= span; i++) {
        labels.putIfAbsent(low + i, item.attribute("label"));
      }
    }
    return labels;
  }
}
