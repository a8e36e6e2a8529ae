package pdgs.level1.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pdgs.decode.Packet;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.testing.Downlinks;
import pdgs.testing.Wire;
import pdgs.time.GpsTime;

class SegmentJoinerTest implements SegmentJoiner.Listener {
  private static final Mission MISSION = MissionSource.builtIn("generic").mission();

  private final List<String> records = new ArrayList<>();
  private int incomplete;

  @Override
  public void record(Packet record, int segments) {
    records.add(
        HexFormat.of().formatHex(record.data(), record.at() + 6, record.at() + record.length()));
  }

  @Override
  public void incomplete(Packet first) {
    incomplete++;
  }

  /** {@code flags} are the header's: 1 first, 0 continuing, 2 last, 3 standalone. */
  private static Packet segment(int apid, int flags, int count, long second, byte... data) {
    byte[] bytes = Wire.ccsds(apid, count, data);
    bytes[2] = (byte) ((bytes[2] & 0x3F) | flags << 6);
    long time = second * GpsTime.SECOND;
    return new Packet(
        MISSION.catalogue().kindAt(bytes, 0, bytes.length), bytes, 0, bytes.length, time, time);
  }

  private static Packet segment(int flags, int count, long second) {
    return segment(5, flags, count, second, (byte) count);
  }

  private void join(Packet... packets) {
    SegmentJoiner joiner = new SegmentJoiner(this);
    Stream.of(packets).forEach(joiner::add);
    joiner.finish();
  }

  @Test
  void aGroupMayCrossTheCountersWrap() {
    join(segment(1, 0x3FFE, 0), segment(0, 0x3FFF, 0), segment(2, 0, 0));
    assertThat(records).containsExactly("feff00");
  }

  @Test
  void segmentsThatTimePutsOutOfOrderAreJoined() {
    join(segment(2, 3, 0), segment(1, 1, 1), segment(0, 2, 2));
    assertThat(records).containsExactly("010203");
    assertThat(incomplete).isZero();
  }

  @Test
  void aSegmentFromBeforeARestartIsNoPartOfALaterGroup() {
    Packet stale = segment(5, 2, 3, 2, (byte) 0xEE);
    join(stale, segment(1, 1, 20), segment(0, 2, 21), segment(2, 3, 22));
    join(segment(1, 1, 0), stale, segment(1, 1, 20), segment(0, 2, 21));
    assertThat(records).containsExactly("010203");
  }

  @Test
  void bothSidesOfALossAreOneGroup() {
    join(segment(1, 1, 0), segment(0, 3, 0), segment(2, 4, 0), segment(1, 5, 1), segment(2, 6, 1));
    assertThat(records).containsExactly("0506");
    assertThat(incomplete).isOne();
  }

  @Test
  void aCountThatFollowsADayLaterIsAnotherGroups() {
    join(segment(1, 1, 0), segment(2, 2, 86_400));
    assertThat(records).isEmpty();
    assertThat(incomplete).isPositive();
  }

  @Test
  void aRecordHasALimit() {
    join(
        IntStream.range(0, 300)
            .mapToObj(i -> segment(5, i == 0 ? 1 : i == 299 ? 2 : 0, i, 0, new byte[60_000]))
            .toArray(Packet[]::new));
    assertThat(records).isEmpty();
    assertThat(incomplete).isOne();
  }

  @Test
  void justTheWholeGroupsOfInterleavedApidsGiveRecords() {
    Random random = new Random(1);
    List<Packet> packets = new ArrayList<>();
    List<String> whole = new ArrayList<>();
    int broken = 0;
    for (int apid = 1; apid <= 3; apid++) {
      for (int count = 0; count < 40_000; ) {
        int size = 1 + random.nextInt(5);
        byte[] data = Downlinks.noise(random, size);
        int kept = 0;
        for (int i = 0; i < size; i++, count++) {
          if (random.nextInt(30) > 0) {
            packets.add(
                segment(apid, (i == 0 ? 1 : 0) | (i == size - 1 ? 2 : 0), count, count, data[i]));
            kept++;
          }
        }
        if (kept == size) {
          whole.add(HexFormat.of().formatHex(data));
        }
        broken += kept > 0 && kept < size ? 1 : 0;
      }
    }
    packets.sort(Comparator.comparingLong(Packet::filedAt));
    join(packets.toArray(Packet[]::new));
    assertThat(records.stream().sorted()).isEqualTo(whole.stream().sorted().toList());
    // One group's lost end beside the next one's lost start looks like one loss.
    assertThat(incomplete).isBetween(broken * 95 / 100, broken);
  }
}
