package pdgs.jobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import pdgs.storage.Location;
import pdgs.testing.Wire;

/** Short stretches of EarthCARE's housekeeping, as packets to be cut into stores at will. */
final class Telemetry {
  private static final Map<String, List<byte[]>> MADE = new ConcurrentHashMap<>();

  private Telemetry() {}

  static List<byte[]> of(String start, int seconds) {
    return MADE.computeIfAbsent(start + seconds, key -> simulate(start, seconds));
  }

  private static List<byte[]> simulate(String start, int seconds) {
    try {
      Path folder = Files.createTempDirectory("pdgs");
      ByteBuffer store =
          ByteBuffer.wrap(
              Files.readAllBytes(
                  new Archive(folder.resolve("archive")).simulate(start, start, seconds + "s")));
      Location.of(folder.toString()).delete();
      List<byte[]> packets = new ArrayList<>();
      while (store.hasRemaining()) {
        byte[] packet = new byte[7 + store.getChar(store.position() + 4)];
        store.get(packet);
        if (apid(packet) != 2047) {
          packets.add(packet);
        }
      }
      return List.copyOf(packets);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static int apid(byte[] packet) {
    return ByteBuffer.wrap(packet).getChar() & 0x7FF;
  }

  static byte[] store(List<byte[]> packets) {
    return Wire.concat(packets.toArray(byte[][]::new));
  }
}
