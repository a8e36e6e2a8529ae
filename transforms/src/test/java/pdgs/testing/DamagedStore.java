package pdgs.testing;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import pdgs.ingest.packet.Spacing;

/**
 * A store of some packets, with both ends cut, and about every 40 packets either bytes dropped from
 * one or up to 700 bytes of junk or zeros after one.
 *
 * @param intact the packets that are still whole, in hexadecimal
 * @param sent those and the rest
 */
@SuppressWarnings("ArrayRecordComponent")
public record DamagedStore(byte[] store, Set<String> intact, Set<String> sent, int spots) {
  public static DamagedStore of(List<byte[]> packets, Spacing spacing, Random random) {
    ByteArrayOutputStream store = new ByteArrayOutputStream();
    Set<String> intact = new HashSet<>();
    Set<String> sent = new HashSet<>();
    int spots = 0;
    for (int i = 0; i < packets.size(); i++) {
      byte[] packet = packets.get(i);
      sent.add(HexFormat.of().formatHex(packet));
      boolean isEnd = i == 0 || i == packets.size() - 1;
      int fault = isEnd ? 0 : random.nextInt(3 * 40);
      int from = i == 0 ? 0 : 1 + random.nextInt(packet.length - 1);
      int to =
          i > 0 && isEnd
              ? packet.length
              : from + 1 + random.nextInt(packet.length - Math.max(from, 1));
      store.writeBytes(i == 0 ? new byte[0] : prefix(spacing, i));
      if (fault == 0) {
        store.write(packet, 0, from);
        store.write(packet, to, packet.length - to);
      } else {
        store.writeBytes(packet);
        intact.add(HexFormat.of().formatHex(packet));
      }
      store.writeBytes(new byte[Math.floorMod(-packet.length, spacing.word())]);
      if (fault == 1 || fault == 2) {
        byte[] junk = new byte[1 + random.nextInt(700)];
        if (fault == 1) {
          random.nextBytes(junk);
        }
        store.writeBytes(junk);
      }
      spots += fault <= 2 ? 1 : 0;
    }
    return new DamagedStore(store.toByteArray(), intact, sent, spots);
  }

  /** A ground system's header: a running number, and then zeros. */
  public static byte[] prefix(Spacing spacing, int number) {
    return Arrays.copyOf(ByteBuffer.allocate(4).putInt(number).array(), spacing.prefix());
  }

  public long lost(Collection<String> found) {
    Set<String> all = new HashSet<>(found);
    return intact.stream().filter(packet -> !all.contains(packet)).count();
  }

  public long invented(Collection<String> found) {
    return found.stream().filter(packet -> !sent.contains(packet)).count();
  }
}
