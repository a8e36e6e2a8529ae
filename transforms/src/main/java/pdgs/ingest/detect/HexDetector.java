package pdgs.ingest.detect;

import org.jspecify.annotations.Nullable;
import pdgs.ingest.packet.PacketSink;
import pdgs.ingest.packet.Reception;
import pdgs.ingest.packet.RejectReason;
import pdgs.ingest.store.Containers;
import pdgs.ingest.store.PacketSource;
import pdgs.ingest.store.PacketStore;
import pdgs.ingest.store.ScanPoint;
import pdgs.ingest.text.HexSample;
import pdgs.ingest.text.Notation;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.storage.FileInput;

/**
 * Tells whether some text is a store in hexadecimal, and how it is laid out. A list of checksums is
 * hexadecimal too, and a dump does not show its byte order, so what the bytes hold decides.
 */
record HexDetector(PacketStore store, Mission mission, FormatHints hints) {
  private static final int SAMPLE = 256 << 10;

  /** The share of the bytes that a container must explain, and the share that ends the search. */
  private static final double ENOUGH = 0.25;

  private static final double PLENTY = 0.9;

  /** Null if it is no such store, unless the user says that it is. */
  @Nullable PacketStore detect() {
    boolean told = hints.encoding() == Encoding.HEX;
    HexSample sample = sample();
    PacketStore best = null;
    double bestShare = told ? -1 : ENOUGH;
    for (Notation notation : sample.notations()) {
      if (bestShare < PLENTY && (told || sample.isPlausible(notation))) {
        PacketStore bytes = store.in(notation);
        PacketStore candidate = bytes.as(new FormatDetector(bytes, mission, hints).detect());
        double share = explained(candidate);
        if (share > bestShare) {
          best = candidate;
          bestShare = share;
        }
      }
    }
    return best;
  }

  private HexSample sample() {
    try (FileInput in = store.decompressed()) {
      return HexSample.of(in);
    }
  }

  private double explained(PacketStore candidate) {
    Rejects rejects = new Rejects();
    try (PacketSource source = Containers.open(candidate, mission, ScanPoint.START)) {
      long scanned = source.scanTo(SAMPLE, rejects).offset();
      return (double) (scanned - rejects.bytes) / (double) Math.max(1, scanned);
    }
  }

  private static final class Rejects implements PacketSink {
    long bytes;

    @Override
    public void packet(
        PacketKind kind,
        byte[] data,
        int at,
        int length,
        long offset,
        @Nullable Reception reception) {}

    @Override
    public void reject(RejectReason reason, byte[] data, int at, int length, long offset) {
      bytes += length;
    }
  }
}
