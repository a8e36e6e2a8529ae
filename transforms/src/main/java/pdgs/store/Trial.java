package pdgs.store;

import org.jspecify.annotations.Nullable;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.packet.PacketSink;
import pdgs.packet.Reception;
import pdgs.packet.RejectReason;

/** What a sample of a store gives, when it is read in one format. */
final class Trial implements PacketSink {
  static final int SAMPLE = 256 << 10;

  long packetBytes;
  long rejectBytes;

  static Trial of(PacketStore store, Mission mission, long offset) {
    Trial trial = new Trial();
    try (PacketSource scanner =
        Containers.open(store, mission, offset == 0 ? ScanPoint.START : ScanPoint.guess(offset))) {
      scanner.scanTo(offset + SAMPLE, trial);
    }
    return trial;
  }

  @Override
  public void packet(
      PacketKind kind,
      byte[] data,
      int at,
      int length,
      long offset,
      @Nullable Reception reception) {
    packetBytes += length;
  }

  @Override
  public void reject(RejectReason reason, byte[] data, int at, int length, long offset) {
    rejectBytes += length;
  }
}
