package pdgs.mission.definitions.mib;

import static pdgs.mission.definitions.mib.TypeCodes.MAX_BITS;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** The parameters that plf places in a packet. */
record FixedPacket(Mib mib, Parameters parameters, PacketHeader header) {
  private static final int MAX_MS = 1_000_000_000;

  private record Placed(MibRow plf, MibRow pcf, int bit, ParameterFields.Occurrences occurrences) {
    long end() {
      return bit + ParameterFields.span(pcf, occurrences);
    }
  }

  /** Adds them, and moves to the furthest one's end. Returns whether there are any. */
  boolean add(MibRow pid, ParameterFields out) {
    List<MibRow> rows = mib.rows(MibTable.PLF, "spid", pid.key("spid"));
    mib.spend(rows.size(), pid);
    List<Placed> all =
        rows.stream()
            .filter(plf -> isSent(parameters.of(plf)))
            .map(this::place)
            .sorted(Comparator.comparingInt(Placed::bit))
            .toList();

    // A parameter that comes several times has no one value to control another by.
    all.stream()
        .filter(each -> parameters.controls(each.pcf))
        .collect(
            Collectors.groupingBy(
                each -> each.pcf.key("name"), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(places -> places.size() == 1 && places.get(0).occurrences.count() == 1)
        .forEach(places -> out.expose(places.get(0).pcf, places.get(0).bit));
    long position = -1;
    long furthest = 0;
    for (Placed each : all) {
      header.check(each.plf, each.bit);
      if (each.bit != position) {
        out.moveTo(each.bit, each.plf);
      }
      out.add(each.pcf, each.occurrences);
      position = TypeCodes.bits(each.pcf) == 0 ? -1 : each.end();
      furthest = Math.max(furthest, each.end());
    }
    if (position >= 0 && position < furthest) {
      out.moveTo(furthest, pid);
    }
    return !all.isEmpty();
  }

  /** The ground computes the others. */
  private static boolean isSent(MibRow pcf) {
    return pcf.letter("natur", "RDPHSC") == 'R';
  }

  private Placed place(MibRow plf) {
    Placed placed =
        new Placed(
            plf,
            parameters.of(plf),
            8 * plf.whole("offby", 0, MAX_BITS / 8) + plf.whole("offbi", 0, MAX_BITS, 0),
            new ParameterFields.Occurrences(
                Math.max(1, plf.whole("nbocc", 0, MAX_BITS, 1)),
                plf.whole("lgocc", 0, MAX_BITS, 0),
                plf.whole("time", -MAX_MS, MAX_MS, 0),
                plf.whole("tdocc", -MAX_MS, MAX_MS, 1)));
    if (placed.end() > MAX_BITS) {
      throw plf.error("this parameter ends beyond the largest packet");
    }
    int stride = placed.occurrences.strideBits();
    if (placed.occurrences.count() > 1 && stride > 0 && stride < TypeCodes.bits(placed.pcf)) {
      throw plf.error("lgocc is taken from start to start, and these occurrences would overlap");
    }
    return placed;
  }
}
