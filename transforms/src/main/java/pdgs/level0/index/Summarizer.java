package pdgs.level0.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import pdgs.level0.ExtentWriter;
import pdgs.mission.LocatedInstrument;
import pdgs.mission.Mission;
import pdgs.mission.PacketKind;
import pdgs.mission.PacketType;
import pdgs.mission.SampleTime;
import pdgs.mission.Sampling;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Placement;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/** Sums up a split's records, as they are sorted, into {@link DaySummary}s. */
final class Summarizer implements ExtentWriter.Observer {
  private static final class Sum {
    final int day;

    /** An APID, or a {@link Subject}'s number. */
    final int number;

    final int destination;
    final long dayStart;
    final long dayEnd;
    long first = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
    long hash;
    int lastCount;
    long packets;

    Sum(int day, int number, int destination, Utc utc) {
      this.day = day;
      this.number = number;
      this.destination = destination;
      dayStart = utc.startOf(day);
      dayEnd = utc.startOf(day + 1L);
    }

    DaySummary summary() {
      for (Subject subject : Subject.values()) {
        if (subject.number == number) {
          return new DaySummary.OfSubject(day, subject, first, last, hash);
        }
      }
      return new DaySummary.OfCounter(
          day, number, destination, first, last, lastCount, packets, hash);
    }

    void cover(long time) {
      first = Math.min(first, time);
      last = Math.max(last, time);
    }
  }

  /**
   * What a layout's packets give to other days: the times of their samples, any other subject, and
   * whether their footprints can cross midnight.
   */
  private record Uses(List<Stamp> sampleTimes, List<Subject> subjects, boolean mayOverhang) {}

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

  /** The sum last used for each number, by its low bits. */
  private final @Nullable Sum[] recent = new Sum[1024];

  Summarizer(Mission mission) {
    this.mission = mission;
  }

  @Override
  public void record(
      long time,
      @Nullable PacketKind kind,
      @Nullable PacketType best,
      boolean timed,
      byte[] data,
      int at,
      int length) {
    crc.reset();
    crc.update(data, at, length);
    long hash = (crc.getValue() + 1) * (2 * time + 0x9E3779B97F4A7C15L);
    Sum records = sum(Subject.RECORDS, time);
    records.hash += hash;
    if (kind == null) {
      return;
    }
    if (!timed) {
      sum(Subject.UNTIMED, time).hash += hash;
    }
    addPacket(time, kind, data, at);
    if (mission.catalogue().isJoined(kind, best, data, at)) {
      sum(Subject.PIECES, time).hash += hash;
    }
    for (PacketType type = best;
        type != null;
        type = mission.catalogue().beneath(type, data, at, length)) {
      Uses of = uses.get(type);
      if (of == null) {
        of = usesOf(type);
        uses.put(type, of);
      }
      // Science is bulky, so another day reads only the packets that may have footprints there.
      if (of.mayOverhang
          && timed
          && (time - records.dayStart < Sampling.MAX_DELAY
              || records.dayEnd - time <= Sampling.MAX_DELAY)) {
        sum(Subject.SAMPLES, time).hash += hash;
      }
      for (int i = 0; i < of.subjects.size(); i++) {
        sum(of.subjects.get(i), time).hash += hash;
      }
      for (int i = 0; i < of.sampleTimes.size(); i++) {
        long own = of.sampleTimes.get(i).read(mission, kind, data, at, length);
        if (own != GpsTime.NONE) {
          long standing = of.sampleTimes.get(i).rule.standing(own, timed ? time : GpsTime.NONE);
          sum(Subject.SAMPLES, standing).hash += hash;
        }
      }
    }
  }

  private void addPacket(long time, PacketKind kind, byte[] data, int at) {
    Sum apid = find(kind.apid(data, at), kind.destination(data, at), time);
    int count = kind.sequenceCount(data, at);
    boolean copy = apid.packets > 0 && time == apid.last && count == apid.lastCount;
    apid.packets += copy ? 0 : 1;
    apid.hash += copy ? 0 : crc.getValue();
    apid.cover(time);
    apid.lastCount = time == apid.last ? count : apid.lastCount;
  }

  private Uses usesOf(PacketType type) {
    String layout = type.layout().name();
    Uses of =
        new Uses(
            new ArrayList<>(),
            new ArrayList<>(),
            mission.instruments().stream()
                .map(LocatedInstrument::samples)
                .anyMatch(
                    each -> each != null && each.hasOwnTimes() && each.layouts().contains(layout)));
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
        of.subjects.add(Subject.SAMPLES);
      } else {
        of.sampleTimes.add(new Stamp(field, time));
      }
    }
    if (mission.orbitNumber() != null && type.isVersionOf(mission.orbitNumber().layout())) {
      of.subjects.add(Subject.ORBIT_NUMBERS);
    }
    if (mission.assemblies().containsKey(layout)) {
      of.subjects.add(Subject.PIECES);
    }
    return of;
  }

  private Sum sum(Subject subject, long time) {
    Sum sum = find(subject.number, PacketKind.ABSENT, time);
    sum.cover(time);
    return sum;
  }

  private Sum find(int number, int destination, long time) {
    Sum sum = recent[number & (recent.length - 1)];
    if (sum == null
        || sum.number != number
        || sum.destination != destination
        || (time == GpsTime.NONE ? sum.day != 0 : time < sum.dayStart || time >= sum.dayEnd)) {
      sum = open(number, destination, mission.utc().day(time));
    }
    return sum;
  }

  private Sum open(int number, int destination, int day) {
    Sum sum =
        sums.computeIfAbsent(
            List.of(day, number, destination),
            key -> new Sum(day, number, destination, mission.utc()));
    recent[number & (recent.length - 1)] = sum;
    return sum;
  }

  List<DaySummary> summaries() {
    return sums.values().stream().map(Sum::summary).toList();
  }

  /** Of all the records, and the times under which they are filed. */
  long hash() {
    return sums.values().stream()
        .filter(sum -> sum.number == Subject.RECORDS.number)
        .mapToLong(sum -> sum.hash)
        .sum();
  }
}
