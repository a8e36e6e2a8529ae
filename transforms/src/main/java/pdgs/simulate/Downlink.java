package pdgs.simulate;

import java.util.List;
import pdgs.base.Text;
import pdgs.framing.Annotation;
import pdgs.framing.Container;
import pdgs.time.Utc;

/**
 * The form of the simulated stores.
 *
 * @param link matters for frames and CADUs
 */
public record Downlink(Container container, Link link) {

  /** The kinds of 1,115-byte frame. S-band's has a control field and a CRC. */
  public enum Link {
    X_BAND,
    S_BAND,
    AOS
  }

  /** Wraps one store's packets. */
  interface Wrapper {
    /** The units that this packet completes. */
    List<byte[]> wrap(long gpsNs, byte[] packet);

    /** The units that complete the last packets. */
    default List<byte[]> finish() {
      return List.of();
    }
  }

  Wrapper open(Utc utc, long downlinkGpsNs) {
    return switch (container) {
      case PACKETS -> (time, packet) -> List.of(packet);
      case ANNOTATED ->
          (time, packet) ->
              List.of(Annotation.annotate(packet, utc.micros(time), utc.micros(downlinkGpsNs)));
      default -> new FrameWriter(link, container == Container.CADU);
    };
  }

  String extension() {
    return container == Container.PACKETS ? "bin" : Text.lower(container.name());
  }
}
