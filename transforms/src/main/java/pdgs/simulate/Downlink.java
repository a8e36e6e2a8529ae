package pdgs.simulate;

import java.util.List;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.ingest.store.Annotation;
import pdgs.ingest.store.Container;
import pdgs.time.Utc;

/**
 * The form of the simulated stores.
 *
 * @param link matters for frames and CADUs
 */
public record Downlink(Container container, Link link) {

  ContainerWriter open(Utc utc, long downlinkGpsNs) {
    return switch (container) {
      case PACKETS -> (time, packet) -> List.of(packet);
      case ANNOTATED ->
          (time, packet) ->
              List.of(Annotation.annotate(packet, utc.micros(time), utc.micros(downlinkGpsNs)));
      case FRAMES, CADU -> new FrameWriter(link, container == Container.CADU);
      default ->
          throw new Failure("simulate cannot write the format " + Text.lower(container.name()));
    };
  }

  String extension() {
    return container == Container.PACKETS ? "bin" : Text.lower(container.name());
  }
}
