package pdgs.store;

import java.io.Serializable;

/**
 * How a store is read. All but the container matter only for frames and CADUs.
 *
 * @param frameLength of a transfer frame, with its CRC if it has one
 * @param masterChannel the version and spacecraft of a store of bare frames, by which frames are
 *     found
 * @param interleave of the Reed-Solomon code, or zero for none
 */
public record StoreFormat(
    Container container,
    int frameLength,
    boolean frameCrc,
    int masterChannel,
    int interleave,
    boolean randomised)
    implements Serializable {
  public static final StoreFormat PACKETS =
      new StoreFormat(Container.PACKETS, 0, false, 0, 0, false);
  public static final StoreFormat ANNOTATED =
      new StoreFormat(Container.ANNOTATED, 0, false, 0, 0, false);
  public static final StoreFormat LEVEL_0 =
      new StoreFormat(Container.LEVEL_0, 0, false, 0, 0, false);

  @Override
  public String toString() {
    String frames = frameLength + "-byte frames " + (frameCrc ? "with" : "without") + " CRC";
    return switch (container) {
      case PACKETS -> "bare packets";
      case ANNOTATED -> "annotated packets";
      case LEVEL_0 -> "level-0 product";
      case FRAMES -> frames;
      case CADU ->
          "CADUs of "
              + frames
              + (interleave == 0 ? "" : ", Reed-Solomon interleave " + interleave)
              + (randomised ? ", randomised" : "");
    };
  }
}
