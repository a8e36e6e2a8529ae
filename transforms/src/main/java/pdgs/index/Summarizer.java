package pdgs.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import pdgs.layout.FieldType;
import pdgs.layout.Placement;
import pdgs.level0.ExtentWriter;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.mission.PacketType;
import pdgs.mission.SampleTime;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Sums up a split's records, as they are sorted, into {@link DaySummary}s. */
final class Summarizer implements ExtentWriter.Observer {
  private static final class Sum {
    final int day;
    final int subject;
    final int destination;
    final long dayStart;
    final long dayEnd;
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
    long digest;
    long packets;

    Sum(int day, int subject, int destination, Utc utc) {
      this.day = day;
      this.subject = subject;
      this.destination = destination;
      dayStart = utc.startOf(day);
      dayEnd = utc.startOf(day + 1L);
    }

    void cover(long time) {
      first = Math.min(first, time);
      last = Math.max(last, time);
    }
  }

  /**
   * What a layout's packets give to other days: the times of their samples, and any other subject.
   */
  private record Uses(List<Stamp> sampleTimes, List<Integer> subjects) {}

  /** A sample's own time, at a fixed place in its packet. */
  private record Stamp(Placement.Placed field, SampleTime rule) {
    long read(Mission mission, PacketKind kind, byte[] data, int at, int length) {
      FieldType.Time stamp = (FieldType.Time) field.type();
      return field.bit() + stamp.code().bits() <= 8L * length
          ? mission.read(stamp, data, 8L * at + field.bit(), kind.countsFromBoot(data, at))
          : GpsTime.NONE;
    }
  }

  private final Mission mission;
  private final Map<List<Integer>, Sum> sums = new HashMap<>();
  private final Map<PacketType, Uses> uses = new HashMap<>();
  private final CRC32C crc = new CRC32C();

  /** The sum last used for each subject, by its low bits. */
  private final @Nullable Sum[] recent = new Sum[1024];

  Summarizer(Mission mission) {
    this.mission = mission;
  }

  @Override
  public void record(
      long time, @Nullable PacketKind kind, boolean timed, byte[] data, int at, int length) {
    crc.reset();
    crc.update(data, at, length);
    long hash = (crc.getValue() + 1) * (2 * time + 0x9E3779B97F4A7C15L);
    sum(DaySummary.RECORDS, time).digest += hash;
    if (kind == null) {
      return;
    }
    if (!timed) {
      sum(DaySummary.UNTIMED, time).digest += hash;
    }
    addPacket(time, kind, data, at);
    PacketType type = mission.catalogue().typeOf(kind, data, at, length);
    for (; type != null; type = mission.catalogue().beneath(type, data, at, length)) {
      Uses of = uses.get(type);
      if (of == null) {
        of = usesOf(type);
        uses.put(type, of);
      }
      for (int i = 0; i < of.subjects.size(); i++) {
        sum(of.subjects.get(i), time).digest += hash;
      }
      for (int i = 0; i < of.sampleTimes.size(); i++) {
        long own = of.sampleTimes.get(i).read(mission, kind, data, at, length);
        if (own != GpsTime.NONE) {
          long standing = of.sampleTimes.get(i).rule.standing(own, timed ? time : GpsTime.NONE);
          sum(DaySummary.SAMPLES, standing).digest += hash;
        }
      }
    }
  }

  private void addPacket(long time, PacketKind kind, byte[] data, int at) {
    Sum apid = find(kind.apid(data, at), kind.destination(data, at), time);
    int count = kind.sequenceCount(data, at);
    boolean copy = apid.packets > 0 && time == apid.last && count == apid.digest;
    apid.packets += copy ? 0 : 1;
    apid.cover(time);
    apid.digest = time == apid.last ? count : apid.digest;
  }

  private Uses usesOf(PacketType type) {
    String layout = type.layout().name();
    Uses of = new Uses(new ArrayList<>(), new ArrayList<>());
    List<SampleTime> times = new ArrayList<>();
    if (mission.attitude() != null && type.isVersionOf(mission.attitude().layout())) {
      times.add(mission.attitude().time());
    }
    if (mission.orbit() != null && type.isVersionOf(mission.orbit().layout())) {
      times.add(mission.orbit().time());
    }
    for (SampleTime time : times) {
      // The header's time is the packet's, and one whose place varies is taken to be near its
      // packet's.
      Placement.Placed field = type.body().fields().get(time.field());
      if (field == null) {
        of.subjects.add(DaySummary.SAMPLES);
      } else {
        of.sampleTimes.add(new Stamp(field, time));
      }
    }
    if (mission.orbitNumber() != null && type.isVersionOf(mission.orbitNumber().layout())) {
      of.subjects.add(DaySummary.ORBIT_NUMBERS);
    }
    if (mission.assemblies().containsKey(layout)) {
      of.subjects.add(DaySummary.PIECES);
    }
    return of;
  }

  private Sum sum(int subject, long time) {
    Sum sum = find(subject, PacketKind.ABSENT, time);
    sum.cover(time);
    return sum;
  }

  private Sum find(int subject, int destination, long time) {
    Sum sum = recent[subject & (recent.length - 1)];
    if (sum == null
        || sum.subject != subject
        || sum.destination != destination
        || (time == GpsTime.NONE ? sum.day != 0 : time < sum.dayStart || time >= sum.dayEnd)) {
      sum = open(subject, destination, mission.utc().day(time));
    }
    return sum;
  }

  private Sum open(int subject, int destination, int day) {
    Sum sum =
        sums.computeIfAbsent(
            List.of(day, subject, destination),
            key -> new Sum(day, subject, destination, mission.utc()));
    recent[subject & (recent.length - 1)] = sum;
    return sum;
  }

  long[] toRows() {
    return sums.values().stream()
        .flatMapToLong(
            sum ->
                LongStream.of(
                    sum.day,
                    sum.subject,
                    sum.first,
                    sum.last,
                    sum.digest,
                    sum.destination,
                    sum.packets))
        .toArray();
  }
}
