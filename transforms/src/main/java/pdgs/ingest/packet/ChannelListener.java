package pdgs.ingest.packet;

import pdgs.link.FrameBytes;

/** Takes what a virtual channel gathers. Between them, the calls cover each frame's bytes once. */
public interface ChannelListener {
  void range(PointerRange range);

  /** Part of a packet whose start is missing. */
  void fragment(FrameBytes piece);

  /** Counts bytes that are not of a packet zone, or are of an idle or repeated one. */
  void framing(int bytes);

  void lostFrames(int count);

  void note(String text);

  /** The listener for frames that are not shown to hold packets. */
  ChannelListener doubting();
}
