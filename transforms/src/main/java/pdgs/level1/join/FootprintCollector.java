package pdgs.level1.join;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.decode.LayoutDecoder;
import pdgs.decode.NestedValues;
import pdgs.decode.Values;
import pdgs.mission.Quantity;
import pdgs.mission.Sampling;
import pdgs.mission.layout.FieldPath;
import pdgs.mission.layout.FieldType;
import pdgs.storage.SharedFile;
import pdgs.storage.SpillWriter;
import pdgs.time.GpsTime;

/** Files a batch's packets of one instrument under each slot in which they have a sample. */
final class FootprintCollector {
  private final Sampling sampling;
  private final Windows slots;
  private final String table;
  private final Tally tally;
  private final SpillWriter packets = new SpillWriter();

  /** By slot, the earliest that a sample stands. */
  private final Map<Long, Long> earliest = new HashMap<>();

  /** A field that gives times or angles. */
  private record Source(Values values, boolean isList, double toRadians) {}

  FootprintCollector(Sampling sampling, Windows slots, String table, Tally tally) {
    this.sampling = sampling;
    this.slots = slots;
    this.table = table;
    this.tally = tally;
  }

  Runnable watch(LayoutDecoder decoder, SampleChecks inStep) {
    Map<String, FieldPath> paths = FieldPath.of(decoder.type().layout());
    List<@Nullable String> names =
        Arrays.asList(sampling.timeField(), sampling.offAxis().field(), sampling.azimuth().field());
    NestedValues nested =
        new NestedValues(decoder, names.stream().filter(Objects::nonNull).toList());
    @Nullable Source[] sources = new Source[names.size()];
    for (int part = 0; part < sources.length; part++) {
      FieldPath path = paths.get(names.get(part));
      if (path != null) {
        // An angle with no unit is in degrees, like those of the mission file.
        String unit = path.last().unit().isBlank() ? "deg" : path.last().unit();
        sources[part] =
            new Source(nested.of(path.name()), path.isList(), Quantity.ANGLE.factor(unit));
      }
    }
    FieldPath time = paths.get(sampling.timeField());
    boolean isTrue = time != null && !((FieldType.Time) time.type()).onBoardClock();
    SampleChecks wanted =
        new SampleChecks(decoder, cause -> {}).needsEvenIfOptional(sampling.when());
    return () -> {
      if (wanted.holds()) {
        nested.read();
        take(
            decoder,
            sources,
            isTrue ? SampledPacket.TRUE_TIME : inStep.holds() ? 0 : SampledPacket.ADRIFT);
      } else {
        note(Measure.UNSAMPLED_PACKETS, decoder);
      }
    };
  }

  private long filedAt(LayoutDecoder decoder) {
    return decoder.filedAt() == GpsTime.NONE ? slots.start(0) : decoder.filedAt();
  }

  private void note(Measure measure, LayoutDecoder decoder) {
    tally.add(measure, slots.day(slots.of(filedAt(decoder))), table, 1);
  }

  private void take(LayoutDecoder decoder, @Nullable Source[] sources, long flags) {
    int count = count(sources);
    if (count < 0) {
      note(Measure.UNEQUAL_LISTS, decoder);
    }
    if (count <= 0) {
      return;
    }
    int located = SampledPacket.located(sampling, count);
    int size = SampledPacket.HEADER;
    for (Source source : sources) {
      size += stored(source, located);
    }
    long[] row = new long[size];
    row[0] = decoder.time();
    row[1] = filedAt(decoder);
    row[2] = SampledPacket.key(decoder.apid(), decoder.sequenceCount()) | flags;
    row[3] = count;
    for (int part = 0, at = SampledPacket.HEADER; part < sources.length; part++) {
      Source source = sources[part];
      row[4 + part] = stored(source, located);
      for (int i = 0; source != null && i < row[4 + part]; i++) {
        int sample = Math.min(i * sampling.every(), count - 1);
        row[at++] =
            part == SampledPacket.TIMES
                ? source.values.raw(sample)
                : Double.doubleToRawLongBits(source.values.number(sample) * source.toRadians);
      }
    }
    SampledPacket packet = new SampledPacket(sampling, row, 0);
    for (long slot = slots.of(packet.standing()), last = slots.of(packet.lastStanding());
        slot <= last;
        slot++) {
      packets.add(slot, row);
      earliest.merge(slot, Math.max(slots.start(slot), packet.standing()), Math::min);
    }
  }

  private static int stored(@Nullable Source source, int located) {
    return source == null ? 0 : source.isList ? located : 1;
  }

  /** How many samples the packet has, or -1 if its lists do not agree. */
  private int count(@Nullable Source[] sources) {
    int count = sampling.count() > 0 ? sampling.count() : -1;
    for (Source source : sources) {
      if (source != null && source.isList) {
        if (count >= 0 && count != source.values.size()) {
          return -1;
        }
        count = source.values.size();
      }
    }
    return count < 0 ? 1 : count;
  }

  List<Samples> finish(SharedFile file, long order, int instrument) {
    return packets.finish(
        file,
        order,
        (slot, rows) ->
            new Samples(
                slots.day(slot),
                requireNonNull(earliest.get(slot)),
                slots.start(slot + 1),
                Samples.Kind.FOOTPRINTS,
                instrument,
                rows));
  }
}
