package pdgs.instruments.cassis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pdgs.level1.assembly.Item;
import pdgs.level1.assembly.ItemBytes;
import pdgs.level1.assembly.Piece;
import pdgs.table.TableWriter;

/** One exposure of one CaSSIS window, still compressed. */
record CassisWindow(Piece first, ItemBytes data) implements Item {
  private static final List<String> KEY = List.of("uid", "window_counter", "sequence_counter");

  /**
   * A key can come again, the counter being short. Other bytes at the same offset, or another
   * total, start another window.
   */
  static List<CassisWindow> of(List<Piece> pieces) {
    List<CassisWindow> windows = new ArrayList<>();
    Map<List<Long>, CassisWindow> latest = new HashMap<>();
    for (Piece piece : pieces) {
      if (!piece.has("data")
          || !KEY.stream().allMatch(piece::has)
          || (piece.has("type") && piece.number("type") != 0)) {
        continue;
      }
      List<Long> key = KEY.stream().map(piece::number).toList();
      long offset = piece.has("offset") ? piece.number("offset") : 0;
      CassisWindow window = latest.get(key);
      if (window == null
          || !window.first.isNear(piece)
          || total(window.first) != total(piece)
          || !window.data.agrees(offset, piece)) {
        window = new CassisWindow(piece, new ItemBytes("data"));
        latest.put(key, window);
        windows.add(window);
      }
      window.data.add(offset, piece);
    }
    return windows;
  }

  private static long total(Piece piece) {
    return piece.has("total_data_length")
        ? piece.number("total_data_length")
        : piece.bits("data") / 8;
  }

  @Override
  public boolean isComplete() {
    return data.fills(total(first));
  }

  @Override
  public long write(TableWriter table) {
    KEY.forEach(field -> table.number(field).add(first.number(field)));
    table
        .number("compression_ratio")
        .addUnless(first.has("compression_ratio") ? first.number("compression_ratio") : -1, -1);
    table.number("total_data_length").add(total(first));
    return data.write(total(first), table);
  }
}
