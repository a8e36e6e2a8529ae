package pdgs.instruments.nomad;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import pdgs.level1.assembly.Piece;

/** UVIS packets with consecutive counters and the same settings, so that no line is lost within. */
record UvisRun(UvisShape shape, List<Piece> pieces) {
  static final String DATA_TYPE = "reverse_flag_and_data_type_flag_register";

  /** The settings that a frame's row repeats. */
  static final List<String> SETTINGS =
      List.of("mode", "acquisition_mode", "v_start", "v_end", "integration_time");

  /** A longer jump of the counter is more likely a restart than a loss. */
  private static final int MAX_LOST = 1024;

  static List<UvisRun> of(List<Piece> pieces) {
    List<UvisRun> runs = new ArrayList<>();
    UvisRun run = null;
    for (Piece piece : inSendingOrder(pieces)) {
      UvisShape shape = UvisShape.of(piece);
      if (shape.linesIn(piece) == 0) {
        continue;
      }
      UvisRun next = new UvisRun(shape, new ArrayList<>(List.of(piece)));
      if (run != null && next.lostSince(run) == 0 && next.hasSettingsOf(run)) {
        run.pieces.add(piece);
      } else {
        run = next;
        runs.add(run);
      }
    }
    return runs;
  }

  /** Orders the packets of each time by their counter, across its wrap. */
  private static List<Piece> inSendingOrder(List<Piece> pieces) {
    List<Piece> sorted = new ArrayList<>(pieces);
    sorted.sort(Comparator.comparingLong(Piece::filedAt));
    int from = 0;
    while (from < sorted.size()) {
      Piece first = sorted.get(from);
      int to = from + 1;
      while (to < sorted.size() && sorted.get(to).filedAt() == first.filedAt()) {
        to++;
      }
      sorted
          .subList(from, to)
          .sort(Comparator.comparingInt(p -> (short) (p.sequenceCount() - first.sequenceCount())));
      from = to;
    }
    return sorted;
  }

  int size() {
    return pieces.size();
  }

  /** The lines in one of its packets. */
  int lines(int index) {
    return shape.linesIn(pieces.get(index));
  }

  /** The packets lost since an earlier run, or -1 if the two are unrelated. */
  int lostSince(UvisRun earlier) {
    Piece last = earlier.pieces.get(earlier.size() - 1);
    int lost = (pieces.get(0).sequenceCount() - last.sequenceCount() - 1) & 0xFFFF;
    return lost <= MAX_LOST && last.isNear(pieces.get(0)) ? lost : -1;
  }

  boolean hasSettingsOf(UvisRun other) {
    return shape.equals(other.shape)
        && Stream.concat(SETTINGS.stream(), Stream.of(DATA_TYPE))
            .allMatch(field -> pieces.get(0).number(field) == other.pieces.get(0).number(field));
  }

  /** The line after a packet that starts at {@code line}; 0 if it ends its frame. */
  int after(int index, int line) {
    return line + lines(index) < shape.lines() ? line + lines(index) : 0;
  }

  /** The line after the whole run, if it starts at {@code start}. */
  int end(int start) {
    int line = start;
    for (int i = 0; i < size(); i++) {
      line = after(i, line);
    }
    return line;
  }
}
