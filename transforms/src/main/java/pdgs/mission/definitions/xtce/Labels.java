package pdgs.mission.definitions.xtce;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pdgs.base.Text;
import pdgs.mission.definitions.RangeNames;

/** The enumerations of some files. Each is read once, however many fields have it. */
final class Labels {
  private static final int MAX_LABELS = 65_536;

  private final Map<Xml, RangeNames> known = new HashMap<>();

  Map<Long, String> of(Xml list) {
    return known.computeIfAbsent(list, this::read);
  }

  private RangeNames read(Xml list) {
    List<Xml> items = list.allow("Enumeration").all("Enumeration");
    if (items.size() > MAX_LABELS) {
      throw list.error("an enumeration may have " + Text.count(MAX_LABELS, "label") + " at most");
    }
    List<RangeNames.Named> labels = new ArrayList<>();
    for (Xml item : items) {
      long low = item.whole(item.attribute("value"), Long.MIN_VALUE, Long.MAX_VALUE);
      long high =
          item.whole(item.attribute("maxValue", item.attribute("value")), low, Long.MAX_VALUE);
      labels.add(new RangeNames.Named(low, high, item.attribute("label")));
    }
    return new RangeNames(labels, true);
  }
}
