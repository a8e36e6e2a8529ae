package pdgs.level0;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import pdgs.layout.FieldType;
import pdgs.layout.Placement;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.mission.PacketType;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Sums up a split's records, as they are sorted, into {@link Holding}s. */
final class Holdings {
  private static final class Sum {
    final int day;
    final int subject;
    final long dayStart;
    final long dayEnd;
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
    long digest;

    Sum(int day, int subject, Utc utc) {
      this.day = day;
      this.subject = subject;
      dayStart = utc.startOf(day);
      dayEnd = utc.startOf(day + 1L);
    }
  }

  /**
   * What a layout's packets give to other days: the times of their samples, and any other subject.
   */
  private record Uses(List<Placement.Placed> sampleTimes, List<Integer> subjects) {}

  private final Mission mission;
  private final Map<List<Integer>, Sum> sums = new HashMap<>();
  private final Map<PacketType, Uses> uses = new HashMap<>();
  private final CRC32C crc = new CRC32C();

  /** The sum last used for each subject, by its low bits. */
  private final @Nullable Sum[] recent = new Sum[1024];

  Holdings(Mission mission) {
    this.mission = mission;
  }

  void add(Records records, int record) {
    long time = records.time(record);
    int at = record + Records.HEADER;
    crc.reset();
    crc.update(records.data, at, records.length(record));
    long hash = (crc.getValue() + 1) * (2 * time + 0x9E3779B97F4A7C15L);
    sum(Holding.RECORDS, time).digest += hash;
    if (records.role(record) == Records.REJECT || records.role(record) == Records.UNREADABLE) {
      return;
    }
    if (records.role(record) == Records.UNTIMED) {
      sum(Holding.UNTIMED, time).digest += hash;
    }
    PacketKind kind = mission.catalogue().kind(records.code(record));
    Sum apid = sum(kind.apid(records.data, at), time);
    apid.digest = time == apid.last ? kind.sequenceCount(records.data, at) : apid.digest;
    PacketType type = mission.catalogue().typeOf(kind, records.data, at, records.length(record));
    for (;
        type != null;
        type = mission.catalogue().beneath(type, records.data, at, records.length(record))) {
      addUses(type, records, record, hash);
    }
  }

  private void addUses(PacketType type, Records records, int record, long hash) {
    Uses of = uses.get(type);
    if (of == null) {
      of = usesOf(type);
      uses.put(type, of);
    }
    for (int i = 0; i < of.subjects.size(); i++) {
      sum(of.subjects.get(i), records.time(record)).digest += hash;
    }
    for (int i = 0; i < of.sampleTimes.size(); i++) {
      Placement.Placed field = of.sampleTimes.get(i);
      FieldType.Time stamp = (FieldType.Time) field.type();
      boolean readable = field.bit() + stamp.code().bits() <= 8L * records.length(record);
      int at = record + Records.HEADER;
      long time =
          readable
              ? mission.read(
                  stamp,
                  records.data,
                  8L * at + field.bit(),
                  type.kind().countsFromBoot(records.data, at))
              : GpsTime.NONE;
      if (time != GpsTime.NONE) {
        sum(Holding.SAMPLES, time).digest += hash;
      }
    }
  }

  private Uses usesOf(PacketType type) {
    String layout = type.layout().name();
    Uses of = new Uses(new ArrayList<>(), new ArrayList<>());
    List<String> times = new ArrayList<>();
    if (mission.attitude() != null && type.isVersionOf(mission.attitude().layout())) {
      times.add(mission.attitude().time());
    }
    if (mission.orbit() != null && type.isVersionOf(mission.orbit().layout())) {
      times.add(mission.orbit().time());
    }
    for (String time : times) {
      // The header's time is the packet's, and one whose place varies is taken to be near its
      // packet's.
      Placement.Placed field = type.body().fields().get(time);
      if (field == null) {
        of.subjects.add(Holding.SAMPLES);
      } else {
        of.sampleTimes.add(field);
      }
    }
    if (mission.orbitNumber() != null && type.isVersionOf(mission.orbitNumber().layout())) {
      of.subjects.add(Holding.ORBIT_NUMBERS);
    }
    if (mission.assemblies().containsKey(layout)) {
      of.subjects.add(Holding.PIECES);
    }
    return of;
  }

  private Sum sum(int subject, long time) {
    Sum sum = recent[subject & (recent.length - 1)];
    if (sum == null
        || sum.subject != subject
        || (time == GpsTime.NONE ? sum.day != 0 : time < sum.dayStart || time >= sum.dayEnd)) {
      sum = open(subject, mission.utc().day(time));
    }
    sum.first = Math.min(sum.first, time);
    sum.last = Math.max(sum.last, time);
    return sum;
  }

  private Sum open(int subject, int day) {
    Sum sum =
        sums.computeIfAbsent(List.of(day, subject), key -> new Sum(day, subject, mission.utc()));
    recent[subject & (recent.length - 1)] = sum;
    return sum;
  }

  long[] toRows() {
    return sums.values().stream()
        .flatMapToLong(sum -> LongStream.of(sum.day, sum.subject, sum.first, sum.last, sum.digest))
        .toArray();
  }
}
