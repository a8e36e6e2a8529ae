package pdgs.decode;

import pdgs.level0.Packets;
import pdgs.mission.PacketKind;

/**
 * One packet to decode, in an array that is only lent.
 *
 * @param time its own GPS time, or none
 * @param filedAt its own, or a neighbour's
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Packet(PacketKind kind, byte[] data, int at, int length, long time, long filedAt) {
  static Packet of(Packets packets, int handle) {
    return new Packet(
        packets.kind(handle),
        packets.data(),
        packets.start(handle),
        packets.length(handle),
        packets.time(handle),
        packets.filedAt(handle));
  }
}
