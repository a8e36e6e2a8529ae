package pdgs.simulate;

import java.util.List;
import pdgs.base.Text;
import pdgs.store.Annotation;
import pdgs.store.Container;
import pdgs.time.Utc;

/**
 * The form of the simulated stores.
 *
 * @param link matters for frames and CADUs
 */
public record Downlink(Container container, Link link) {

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
