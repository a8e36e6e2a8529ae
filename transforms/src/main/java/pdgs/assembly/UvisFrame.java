package pdgs.assembly;

import java.util.List;

/** One frame of NOMAD's UVIS CCD. */
final class UvisFrame {
  private UvisFrame() {}

  static List<Item> of(List<Piece> pieces) {
    return List.of();
  }
}
