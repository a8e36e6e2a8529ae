package pdgs.ingest.detect;

import static pdgs.testing.Downlinks.aos;
import static pdgs.testing.Downlinks.noise;
import static pdgs.testing.Downlinks.tm;
import static pdgs.testing.Downlinks.zones;
import static pdgs.testing.Wire.concat;
import static pdgs.testing.Wire.hex;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pdgs.ingest.packet.Spacing;
import pdgs.testing.DamagedStore;
import pdgs.testing.Downlinks;
import pdgs.testing.Downlinks.Zone;
import pdgs.testing.Wire;

/**
 * Makes the files of {@code testdata/recordings}. Each has the sizes, counters, fill and faults of
 * a real store or recording, and none of its bytes.
 */
final class Recordings {
  /** A file's parts in order, the packets that are whole in it, and how it must be read. */
  record Recording(String name, String format, List<byte[]> parts, List<byte[]> packets) {
    byte[] bytes() {
      return concat(parts.toArray(byte[][]::new));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static final byte[] NONE = new byte[0];
  private static final byte[] CONTROL_FIELD = hex("010004e1");
  private static final String BARE = "bare packets";
  private static final String PREFIX = BARE + ", each after a prefix of ";

  private final Random random = new Random(1);
  private final Map<Integer, Integer> counts = new HashMap<>();

  static List<Recording> all() {
    return Stream.<Function<Recordings, Recording>>of(
            Recordings::csa,
            Recordings::imapLo,
            Recordings::codice,
            Recordings::suda,
            Recordings::stix,
            Recordings::equuleus,
            Recordings::change5,
            Recordings::osirisRex,
            Recordings::euclid,
            Recordings::aditya,
            Recordings::integral,
            Recordings::kplo,
            Recordings::escapade,
            Recordings::suomi)
        .map(maker -> maker.apply(new Recordings()))
        .toList();
  }

  /** Telemetry: some share of zeros and small numbers, and the rest noise. */
  private byte[] data(int length, double zeros, double small) {
    byte[] data = noise(random, length);
    for (int at = 0; at < length; at++) {
      double draw = random.nextDouble();
      data[at] = draw < zeros ? 0 : draw < zeros + small ? (byte) (data[at] & 15) : data[at];
    }
    return data;
  }

  private byte[] packet(int id, int step, int size, double zeros, double small) {
    return Wire.ccsds(id, counts.merge(id, step, Integer::sum), data(size - 6, zeros, small));
  }

  private static <T> List<T> times(int count, IntFunction<T> each) {
    return IntStream.range(0, count).mapToObj(each).toList();
  }

  /** One APID, whose counter follows a clock. */
  private Recording csa() {
    List<byte[]> packets = times(150, i -> packet(0x0190, 328 + random.nextInt(2), 146, .12, .1));
    return new Recording("csa", BARE, packets, packets);
  }

  /** Short packets of small numbers, from APIDs that take turns. */
  private Recording imapLo() {
    int[] sizes = {234, 64, 42, 66, 42, 14, 304};
    List<byte[]> packets = times(210, i -> packet(0x0AD1 + i % 7, 1, sizes[i % 7], .31, .31));
    return new Recording("imap-lo", BARE, packets, packets);
  }

  /** Nearly all zeros. */
  private Recording codice() {
    int[] sizes = {14, 144, 460, 428, 36, 28};
    List<byte[]> packets = times(120, i -> packet(0x0C70 + i % 6, 1, sizes[i % 6], .8, .04));
    return new Recording("imap-codice", BARE, packets, packets);
  }

  /** A few long packets, each after a marker. */
  private Recording suda() {
    int[] sizes = {4080, 4080, 2908, 1072};
    List<byte[]> packets = times(9, i -> packet(0x0D91, 1, i == 0 ? 304 : sizes[i % 4], .07, .18));
    return new Recording(
        "suda",
        PREFIX + "4 bytes",
        times(9, i -> concat(hex("60f06060"), packets.get(i))),
        packets);
  }

  /** A few packets after a control system's long header, most of their bytes in segments. */
  private Recording stix() {
    List<byte[]> packets =
        times(12, i -> packet(i < 9 ? 0x0DA4 : 0x0DBC, 1, i < 9 ? 109 : 3000 + i, .33, .26));
    for (int i = 9; i < 12; i++) {
      packets.get(i)[2] &= (byte) (i == 9 ? 0x7F : i == 10 ? 0x3F : 0xBF);
    }
    byte[] header = data(72, .6, .2);
    return new Recording(
        "stix",
        PREFIX + "76 bytes",
        times(
            12,
            i -> concat(DamagedStore.prefix(new Spacing(4, 1), 900 + i), header, packets.get(i))),
        packets);
  }

  /** AOS with a control field, idle frames, and a frame of noise. */
  private Recording equuleus() {
    List<byte[]> packets = times(80, i -> packet(0x0600 + i % 5, 1, 211 + 60 * (i % 5), .34, .2));
    List<Zone> zones = zones(packets, 432);
    List<byte[]> frames = new ArrayList<>();
    for (int i = 0; i < zones.size(); i++) {
      frames.add(aos(80, 1, 24_905 + i, NONE, zones.get(i), CONTROL_FIELD));
      if (i % 16 == 7) {
        frames.add(aos(80, 63, i / 16, NONE, new Zone(new byte[432], 0x7FE), CONTROL_FIELD));
      }
    }
    frames.add(concat(hex("c8ee"), noise(random, 442)));
    return new Recording("equuleus", "444-byte frames without CRC, trailer of 4", frames, packets);
  }

  /** AOS with a time in its insert zone, and tiny packets whose counters do not step by one. */
  private Recording change5() {
    List<byte[]> packets =
        times(
            600,
            i -> packet(0x0180 + i * 7 % 40, 3 + random.nextInt(90), 12 + i * 7 % 40 * 2, .25, .2));
    List<Zone> zones = zones(packets, 204);
    return new Recording(
        "change-5",
        "220-byte frames without CRC, insert zone of 8",
        times(
            zones.size(),
            i ->
                aos(
                    108,
                    1,
                    2_849_867 + i,
                    ByteBuffer.allocate(8).putInt(0x87596703).putInt(i << 27 | 0xCCF30F).array(),
                    zones.get(i),
                    NONE)),
        packets);
  }

  /** Mostly idle frames, whose count and pointer read as the header of a long packet. */
  private Recording osirisRex() {
    List<byte[]> packets = times(24, i -> packet(0x0803, 1, 131, .1, .1));
    byte[] idle = new byte[1105];
    Arrays.fill(idle, (byte) 0xAA);
    List<byte[]> frames = new ArrayList<>();
    for (int i = 0; i < 48; i++) {
      frames.add(
          i % 8 > 0
              ? aos(64, 63, 0x05F940 + i, NONE, new Zone(idle, 0x7FE), NONE)
              : aos(
                  64,
                  0,
                  0x191739 + i / 8,
                  NONE,
                  zones(packets.subList(i / 2, i / 2 + 4), 1105).get(0),
                  NONE));
    }
    return new Recording("osiris-rex", "1113-byte frames without CRC", frames, packets);
  }

  /** TM with a control field, and idle frames of noise between those with packets. */
  private Recording euclid() {
    List<byte[]> packets = times(50, i -> packet(0x0800 + i % 6, 1, 120 + 190 * (i % 6), .3, .1));
    List<byte[]> frames = new ArrayList<>();
    int count = 0;
    for (Zone zone : zones(packets, 1103)) {
      frames.add(withControlField(tm(680, 0, frames.size(), count++, zone)));
      if (count % 2 == 0) {
        frames.add(
            withControlField(
                tm(680, 7, frames.size(), count / 2, new Zone(noise(random, 1103), 0x7FE))));
      }
    }
    return new Recording("euclid", "1113-byte frames without CRC", frames, packets);
  }

  private static byte[] withControlField(byte[] frame) {
    frame[1] |= 1;
    return concat(frame, CONTROL_FIELD);
  }

  /** TM whose pointer is always zero, before data that has counts of its own and no packets. */
  private Recording aditya() {
    return new Recording(
        "aditya-l1",
        "221-byte frames without CRC",
        times(
            100,
            i ->
                withControlField(
                    tm(
                        414,
                        2,
                        153 + i,
                        153 + i,
                        new Zone(
                            concat(new byte[] {(byte) (0xC0 | i % 32), 0}, data(209, .28, .25)),
                            0)))),
        List.of());
  }

  /** Idle TM frames of noise, and a few of a private format. */
  private Recording integral() {
    return new Recording(
        "integral",
        "890-byte frames without CRC",
        times(
            40,
            i ->
                withControlField(
                    i % 10 == 9
                        ? tm(121, 0, i, i / 10, new Zone(concat(hex("8801"), data(878, .3, .2)), 0))
                        : tm(121, 7, i, i - i / 10, new Zone(noise(random, 880), 0x7FE)))),
        List.of());
  }

  /**
   * AOS with a header check and one whole packet, but no pointer. A walk from every other packet
   * steps over the frame of noise, and so fits the file better than the true one.
   */
  private Recording kplo() {
    List<byte[]> packets = times(119, i -> packet(0x02A1 + i % 4, 1, 212, .3, .5));
    List<byte[]> frames =
        new ArrayList<>(
            times(
                119,
                i ->
                    aos(
                        187,
                        1 + i % 4,
                        32_000 + i / 4,
                        NONE,
                        new Zone(packets.get(i), random.nextInt()),
                        NONE)));
    frames.add(60, concat(hex("9757"), noise(random, 218)));
    return new Recording("kplo", PREFIX + "8 bytes", frames, packets);
  }

  /** Idle TM frames, whose fixed fill holds the likeness of a packet. */
  private Recording escapade() {
    List<byte[]> packets = times(12, i -> packet(0x0033, 1, 277, .3, .2));
    byte[] fill =
        concat(noise(random, 470), Wire.ccsds(0x0033, 0, noise(random, 615)), noise(random, 16));
    List<Zone> zones = zones(packets, 1107);
    return new Recording(
        "escapade",
        "1113-byte frames without CRC",
        times(
            40,
            i ->
                i < zones.size()
                    ? tm(9, 0, i, i, zones.get(i))
                    : tm(9, 7, i, i, new Zone(fill, 0x7FE))),
        packets);
  }

  /** Randomised CADUs with Reed-Solomon symbols, and packets longer than a frame. */
  private Recording suomi() {
    List<byte[]> packets = times(4, i -> packet(0x0B22, 1, 4400 + 20 * i, .05, .05));
    List<Zone> zones = zones(packets, 884);
    return new Recording(
        "suomi-npp",
        "CADUs of 892-byte frames without CRC, Reed-Solomon interleave 4, randomised",
        times(
            zones.size(),
            i -> Downlinks.cadu(aos(157, 16, 9000 + i, NONE, zones.get(i), NONE), 16, true, 4, 8)),
        packets);
  }
}
