package pdgs.instruments.nomad;

import pdgs.base.Failure;
import pdgs.level1.assembly.Piece;
import pdgs.mission.layout.FieldType;

/** The size of the UVIS frame that a packet belongs to. */
record UvisShape(int lines, int columns, int pixelBits) {
  static final String PIXELS = "pixels";

  private static final int CCD_COLUMNS = 1048;
  private static final int UNBINNED_BITS = 16;
  private static final int VERTICAL = 1;
  private static final int HORIZONTAL = 2;

  static UvisShape of(Piece piece) {
    long mode = piece.number("acquisition_mode");
    long bin = mode == HORIZONTAL ? piece.number("horizontal_and_combined_binning_size") + 1 : 1;
    int lines = (int) (piece.number("v_end") - piece.number("v_start") + 1);
    UvisShape window = new UvisShape(lines, (int) (CCD_COLUMNS / bin), pixelBits(piece));
    // Wider pixels outside horizontal binning are lines that were summed off the chip.
    boolean summed = mode == VERTICAL || (mode != HORIZONTAL && window.pixelBits > UNBINNED_BITS);
    return summed || lines < 1
        ? new UvisShape(window.linesIn(piece), window.columns, window.pixelBits)
        : window;
  }

  private static int pixelBits(Piece piece) {
    for (var field : piece.layout().fields()) {
      if (field.name().equals(PIXELS)
          && field.type() instanceof FieldType.Repeated list
          && list.element() instanceof FieldType.Numeric pixel) {
        return pixel.bits();
      }
    }
    throw new Failure(
        piece.layout().origin()
            + ": the layout '"
            + piece.layout().name()
            + "' needs a list of numbers 'pixels' for its assembly");
  }

  /** The whole lines that a packet holds, padding included. */
  int linesIn(Piece piece) {
    return (int) (piece.bits(PIXELS) / pixelBits / columns);
  }
}
