package pdgs.ingest.packet;

import pdgs.link.FramePiece;

/** Takes what a virtual channel gathers. Between them, the calls cover each frame's bytes once. */
public interface ChannelListener {
  void stretch(ChannelStretch stretch);

  /** Part of a packet whose start is missing. */
  void fragment(FramePiece piece);

  /** Counts bytes that are not of a packet zone, or are of an idle or repeated one. */
  void framing(int bytes);

  void lostFrames(int count);

  void note(String text);

  /** The listener for frames that are not shown to hold packets. */
  ChannelListener doubting();
}
