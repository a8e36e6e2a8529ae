package pdgs.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally.Measure;
import pdgs.ingest.detect.Encoding;
import pdgs.ingest.detect.FormatHints;
import pdgs.ingest.detect.FrameHints;
import pdgs.ingest.detect.StoreDetector;
import pdgs.ingest.detect.StoreFiles;
import pdgs.ingest.packet.PacketSink;
import pdgs.ingest.packet.Reception;
import pdgs.ingest.packet.RejectReason;
import pdgs.ingest.store.Containers;
import pdgs.ingest.store.PacketSource;
import pdgs.ingest.store.PacketStore;
import pdgs.ingest.store.ScanPoint;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.mission.file.MissionSource;
import pdgs.storage.InputFile;
import pdgs.storage.InputFinder;
import pdgs.storage.Location;

/** All that the stores in one file give under {@code generic}. Their bytes must add up. */
public final class StoreReading implements PacketSink {
  private static final Mission MISSION = MissionSource.builtIn("generic").mission();

  public final List<String> stores = new ArrayList<>();
  public final List<String> formats = new ArrayList<>();
  public final List<String> packets = new ArrayList<>();
  public final List<String> notHex = new ArrayList<>();
  public final List<String> notes = new ArrayList<>();
  long packetBytes;
  public long rejectBytes;
  public long framingBytes;
  public long inputBytes;

  public static StoreReading of(Path folder, byte[] file) {
    return of(folder, file, null);
  }

  public static StoreReading of(Path folder, byte[] file, @Nullable Encoding told) {
    Location path = Location.of(folder.resolve("f").toString());
    path.write(file);
    FormatHints hints = new FormatHints(told, null, null, null, FrameHints.NONE);
    StoreReading read = new StoreReading();
    for (InputFile each :
        StoreFiles.of(InputFinder.find(List.of(path.path()), List.of()), hints).all()) {
      read.stores.add(each.name());
      PacketStore store = StoreDetector.probe(0, each, MISSION, hints);
      read.formats.add(store.description());
      try (PacketSource source = Containers.open(store, MISSION, ScanPoint.START)) {
        source.scanTo(Long.MAX_VALUE, read);
        read.inputBytes += source.bytesRead();
      }
    }
    assertThat(read.framingBytes).isNotNegative();
    assertThat(read.packetBytes + read.rejectBytes + read.framingBytes).isEqualTo(read.inputBytes);
    return read;
  }

  public void assertClean(List<byte[]> expected) {
    assertThat(packets).isEqualTo(hex(expected));
    assertThat(rejectBytes).isZero();
    assertThat(notes).isEmpty();
  }

  public static List<String> hex(List<byte[]> packets) {
    return packets.stream().map(HexFormat.of()::formatHex).toList();
  }

  @Override
  public void packet(
      PacketKind kind,
      byte[] data,
      int at,
      int length,
      long offset,
      @Nullable Reception reception) {
    packets.add(HexFormat.of().formatHex(data, at, at + length));
    packetBytes += length;
  }

  @Override
  public void reject(RejectReason reason, byte[] data, int at, int length, long offset) {
    rejectBytes += length;
    if (reason == RejectReason.NOT_HEX) {
      notHex.add(new String(data, at, length, ISO_8859_1));
    }
  }

  @Override
  public void count(Measure measure, long count) {
    framingBytes += measure == Measure.FRAMING_BYTES || measure == Measure.IDLE_BYTES ? count : 0;
  }

  @Override
  public void note(String text) {
    notes.add(text);
  }
}
