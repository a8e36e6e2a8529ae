package pdgs.bench;

import static pdgs.bench.Run.run;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Takes simulated stores apart, and makes others of their packets. */
final class Stores {
  private Stores() {}

  static int apid(byte[] packet) {
    return ByteBuffer.wrap(packet).getShort() & 0x7FF;
  }

  /** A later PUS packet: its count, its stamp, the times in it that are near that, and its CRC. */
  static byte[] later(byte[] packet, int seconds, int counts) {
    ByteBuffer copy = ByteBuffer.wrap(packet.clone());
    copy.putShort(2, (short) (0xC000 | (copy.getShort(2) + counts)));
    long stamp = copy.getInt(10);
    int crc = 0xFFFF;
    for (int at = 0; at < packet.length - 2; at++) {
      if (at + 4 <= packet.length && Math.abs(copy.getInt(at) - stamp) <= 2) {
        copy.putInt(at, copy.getInt(at) + seconds);
      }
      crc ^= (copy.get(at) & 0xFF) << 8;
      for (int bit = 0; bit < 8; bit++) {
        crc = ((crc << 1) ^ (crc >= 0x8000 ? 0x1021 : 0)) & 0xFFFF;
      }
    }
    return copy.putShort(packet.length - 2, (short) crc).array();
  }

  static List<byte[]> packets(Path archive) throws IOException {
    List<byte[]> packets = new ArrayList<>();
    try (Stream<Path> stores = Files.list(archive)) {
      for (Path store : stores.sorted().toList()) {
        for (ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(store));
            bytes.hasRemaining(); ) {
          packets.add(new byte[7 + bytes.getChar(bytes.position() + 4)]);
          bytes.get(packets.get(packets.size() - 1));
        }
      }
    }
    return packets;
  }

  static void write(Path store, List<byte[]> packets) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(store))) {
      for (byte[] packet : packets) {
        out.write(packet);
      }
    }
  }

  /** Joins an archive's stores of one kind into a single file. */
  static Path join(Path archive, String prefix) throws Exception {
    Path store = archive.resolveSibling("store");
    if (!Files.exists(store)) {
      run(
          List.of(
              "sh",
              "-c",
              "cat \"$0\"/$1* > \"$2\" && rm -r \"$0\"",
              archive.toString(),
              prefix,
              store.toString()));
    }
    return store;
  }

  /** Writes some packets again as a dump that comes {@code number} steps of some seconds later. */
  static void writeDump(Path folder, List<byte[]> packets, int number, int seconds)
      throws IOException {
    int[] counts = new int[2048];
    packets.forEach(packet -> counts[apid(packet)]++);
    write(
        folder.resolve(String.format(Locale.ROOT, "%05d", number)),
        packets.stream()
            .map(packet -> later(packet, seconds * number, number * counts[apid(packet)]))
            .toList());
  }
}
