package pdgs.ingest.store;

import java.io.Serializable;
import pdgs.ingest.packet.ChannelListener;
import pdgs.ingest.search.ChannelPlan;
import pdgs.link.TransferFrame;

/** One virtual channel of a store, which gives the packets of its frames. */
public interface Channel {
  /** What a channel carries from one frame to the next. Equal ones go on alike. */
  interface Memory extends Serializable {
    Channel resume(ChannelPlan plan);
  }

  void add(TransferFrame frame, ChannelListener listener);

  /** Hears that bytes of the store were no frame. */
  default void damaged(ChannelListener listener) {}

  /** Gives up all that is held, since nothing more will follow it. */
  void finish(ChannelListener listener);

  Memory memory();
}
