package pdgs.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally.Measure;
import pdgs.mission.Mission;
import pdgs.mission.MissionSource;
import pdgs.mission.PacketKind;
import pdgs.packet.PacketSink;
import pdgs.packet.Reception;
import pdgs.packet.RejectReason;
import pdgs.storage.InputFile;
import pdgs.storage.InputFinder;
import pdgs.storage.Location;

/** All that the stores in one file give under {@code generic}. Their bytes must add up. */
final class StoreReading implements PacketSink {
  private static final Mission MISSION = MissionSource.builtIn("generic").mission();

  final List<String> stores = new ArrayList<>();
  final List<String> formats = new ArrayList<>();
  final List<String> packets = new ArrayList<>();
  final List<String> notHex = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  long packetBytes;
  long rejectBytes;
  long framingBytes;
  long inputBytes;

  static StoreReading of(Path folder, byte[] file) {
    return of(folder, file, null);
  }

  static StoreReading of(Path folder, byte[] file, @Nullable Encoding told) {
    Location path = Location.of(folder.resolve("f").toString());
    path.write(file);
    FormatHints hints = new FormatHints(told, null, null, null, FrameHints.NONE);
    StoreReading read = new StoreReading();
    for (InputFile each :
        StoreFiles.of(InputFinder.find(List.of(path.path()), List.of()), hints).all()) {
      read.stores.add(each.name());
      PacketStore store = StoreProbe.probe(0, each, MISSION, hints);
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

  void assertClean(List<byte[]> expected) {
    assertThat(packets).isEqualTo(hex(expected));
    assertThat(rejectBytes).isZero();
    assertThat(notes).isEmpty();
  }

  static List<String> hex(List<byte[]> packets) {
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
    framingBytes += measure == Measure.FRAMING_BYTES ? count : 0;
  }

  @Override
  public void note(String text) {
    notes.add(text);
  }
}
