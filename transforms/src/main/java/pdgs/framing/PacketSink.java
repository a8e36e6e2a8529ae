package pdgs.framing;

import pdgs.mission.PacketKind;

/**
 * Takes what a scanner finds. Between them, the calls cover every byte of a store once. The arrays
 * are only lent.
 */
public interface PacketSink {
  void packet(PacketKind kind, byte[] data, int at, int length, long offset);

  void reject(RejectReason reason, byte[] data, int at, int length, long offset);
}
