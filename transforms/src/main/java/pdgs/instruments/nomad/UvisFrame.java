package pdgs.instruments.nomad;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import pdgs.base.Bits;
import pdgs.level1.assembly.Item;
import pdgs.level1.assembly.Piece;
import pdgs.level1.assembly.Ranges;
import pdgs.table.NumberColumn;
import pdgs.table.TableWriter;

/**
 * One frame of NOMAD's UVIS CCD.
 *
 * @param pieces by their first line
 */
record UvisFrame(Piece first, UvisShape shape, SortedMap<Integer, Piece> pieces) implements Item {
  static List<UvisFrame> of(List<Piece> pieces) {
    List<UvisRun> runs = UvisRun.of(pieces);
    UvisPlacement placement = new UvisPlacement(runs);
    List<UvisFrame> frames = new ArrayList<>();
    UvisFrame frame = null;
    for (int i = 0; i < runs.size(); i++) {
      UvisRun run = runs.get(i);
      int line = placement.start(i);
      frame = placement.resumesFrame(i) ? frame : null;
      for (int k = 0; k < run.size(); k++) {
        Piece piece = run.pieces().get(k);
        if (frame == null || line == 0 || !frame.first.isNear(piece)) {
          frame = new UvisFrame(piece, run.shape(), new TreeMap<>());
          frames.add(frame);
        }
        frame.pieces.put(line, piece);
        line = run.after(k, line);
      }
    }
    return frames;
  }

  private Ranges ranges() {
    Ranges ranges = new Ranges();
    pieces.forEach((line, piece) -> ranges.add(line, shape.linesIn(piece)));
    return ranges;
  }

  @Override
  public boolean isComplete() {
    return ranges().missing(shape.lines()).isEmpty();
  }

  @Override
  public long write(TableWriter table) {
    table.number("sequence_count").add(first.sequenceCount());
    UvisRun.SETTINGS.forEach(field -> table.number(field).add(first.number(field)));
    table.number("data_type").add(first.number(UvisRun.DATA_TYPE));
    table.number("lines").add(shape.lines());
    table.number("columns").add(shape.columns());
    table.number("pieces").add(pieces.size());
    ranges().writeMissing(shape.lines(), table);
    return writePixels(table.number(UvisShape.PIXELS));
  }

  private long writePixels(NumberColumn column) {
    int total = shape.lines() * shape.columns();
    column.repeat(0, 1);
    column.repeat(1, total - 1);
    int at = 0;
    for (Map.Entry<Integer, Piece> entry : pieces.entrySet()) {
      int start = entry.getKey() * shape.columns();
      // What lies beyond the frame's last line is padding.
      int end = Math.min(total, start + shape.linesIn(entry.getValue()) * shape.columns());
      byte[] packed = entry.getValue().bytes(UvisShape.PIXELS);
      for (; at < start; at++) {
        column.addNull();
      }
      for (; at < end; at++) {
        column.add(Bits.read(packed, (long) (at - start) * shape.pixelBits(), shape.pixelBits()));
      }
    }
    for (; at < total; at++) {
      column.addNull();
    }
    return (long) Integer.BYTES * total;
  }
}
