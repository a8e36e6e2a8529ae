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

  private final long end;

  private Trial(long end) {
    this.end = end;
  }

  static Trial of(PacketStore store, Mission mission, long offset) {
    Trial trial = new Trial(offset + SAMPLE);
    ScanPoint from = offset == 0 ? ScanPoint.START : ScanPoint.guess(offset);
    try (PacketSource scanner =
        store.format().container() == Container.PACKETS
            ? PacketScanner.open(store, mission, from, SAMPLE)
            : Containers.open(store, mission, from)) {
      scanner.scanTo(trial.end, trial);
    }
    return trial;
  }

  /** Whether it found packets and nothing else. */
  boolean isClean() {
    return packetBytes > 0 && rejectBytes == 0;
  }

  long score() {
    return packetBytes - rejectBytes;
  }

  // Some scanners go further than they are asked to, and all must be held to the same bytes.
  @Override
  public void packet(
      PacketKind kind,
      byte[] data,
      int at,
      int length,
      long offset,
      @Nullable Reception reception) {
    packetBytes += offset < end ? length : 0;
  }

  @Override
  public void reject(RejectReason reason, byte[] data, int at, int length, long offset) {
    rejectBytes += Math.max(0, Math.min(length, end - offset));
  }
}
