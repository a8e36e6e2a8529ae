package pdgs.tools.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Some bins in which an APID sent nothing, though by its own habit it should have sent much.
 *
 * @param until not included
 */
record Silence(int from, int until, long micros) {
  private static final long SHORTEST = 60 * Formats.SECOND;

  /** Even a source that sends at random is all but never so long without a packet. */
  private static final int EXPECTED_PACKETS = 30;

  /** One burst, such as a memory dump, shows no habit. */
  private static final int FEWEST_BINS = 2;

  private static final long SHORTEST_HABIT = 20 * Formats.SECOND;

  /** The rows are an APID's bins, as {@link Completeness} has them. */
  static List<Silence> in(List<Row> rows, TimeAxis axis) {
    List<Row> heard =
        rows.stream()
            .filter(bin -> bin.whole(4) > 0)
            .sorted(Comparator.comparingLong(bin -> bin.whole(1)))
            .toList();
    if (heard.size() < FEWEST_BINS
        || (heard.get(heard.size() - 1).whole(1) - heard.get(0).whole(1) + 1) * axis.width()
            < SHORTEST_HABIT) {
      return List.of();
    }
    double packets = lowerMedian(heard.stream().mapToLong(bin -> bin.whole(4)));
    double apart =
        lowerMedian(
            IntStream.range(1, heard.size())
                .mapToLong(i -> heard.get(i).whole(1) - heard.get(i - 1).whole(1)));
    List<Silence> silences = new ArrayList<>();
    for (int i = 0, from = 0; i <= heard.size(); i++) {
      int until = i < heard.size() ? (int) heard.get(i).whole(1) : axis.bins();
      long micros = (until - from) * axis.width();
      if (micros >= SHORTEST && (until - from) * packets / apart >= EXPECTED_PACKETS) {
        silences.add(new Silence(from, until, micros));
      }
      from = until + 1;
    }
    return silences;
  }

  private static double lowerMedian(LongStream values) {
    long[] sorted = values.sorted().toArray();
    return (double) sorted[(sorted.length - 1) / 2];
  }

  static Section.Tile tile(Map<Long, List<Silence>> byApid, ApidTables names) {
    long count = 0;
    long longest = 0;
    String detail = "of any APID drawn";
    for (Map.Entry<Long, List<Silence>> apid : byApid.entrySet()) {
      for (Silence silence : apid.getValue()) {
        count++;
        if (silence.micros > longest) {
          longest = silence.micros;
          detail = Formats.duration(longest) + " or more, APID " + names.label(apid.getKey());
        }
      }
    }
    return byApid.isEmpty()
        ? Section.Tile.unknown("Long silences", "no packet has a time")
        : Section.Tile.count("Long silences", count, detail);
  }
}
