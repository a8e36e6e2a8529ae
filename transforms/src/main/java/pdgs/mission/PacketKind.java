package pdgs.mission;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.link.SpacePackets;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.Placement;
import pdgs.mission.layout.Tag;
import pdgs.time.Clock;
import pdgs.time.GpsTime;
import pdgs.time.Utc;

/**
 * A kind of packet, compiled: how to recognise it, size it and read its header.
 *
 * <p>These header fields have a meaning: {@code apid}, {@code sequence_count}, {@code
 * sequence_flags}, {@code service_type}, {@code service_subtype}, {@code destination}, {@code
 * time}, {@code time_quality}, and {@code time_is_absolute}, a flag that is clear while the clock
 * counts from boot. Only {@code apid} is required.
 */
public final class PacketKind {
  /** What a header's accessors return for a field that this kind lacks. */
  public static final int ABSENT = -1;

  /** APIDs and counters have at most this many bits. */
  public static final int MAX_ID_BITS = 16;

  private final PacketFormat format;
  private final int index;
  private final Placement header;
  private final int headerSize;
  private final Selector selector;
  private final FixedInteger apid;
  private final @Nullable FixedInteger size;
  private final @Nullable FixedInteger count;
  private final @Nullable FixedInteger flags;
  private final @Nullable FixedInteger serviceType;
  private final @Nullable FixedInteger serviceSubtype;
  private final @Nullable FixedInteger destination;
  private final @Nullable FixedInteger timeQuality;
  private final @Nullable FixedInteger absolute;
  private final FieldType.@Nullable Time time;
  private final long timeBit;
  private final @Nullable Tag timeTag;

  PacketKind(PacketFormat format, int index) {
    this.format = format;
    this.index = index;
    header = Placement.of(format.header(), 0);
    long bits = header.end().orElse(-1);
    if (bits <= 0 || bits % 8 != 0 || bits / 8 > format.maxSize()) {
      throw new Failure(
          format.origin() + ": a header needs a fixed size in whole bytes, within max_size");
    }
    headerSize = (int) (bits / 8);
    selector = new Selector(format.match(), format.origin(), header);
    apid = Selector.probe("apid", format.origin(), header);
    size =
        format.sizeField() == null
            ? null
            : Selector.probe(format.sizeField(), format.origin(), header);
    count = FixedInteger.of(header, "sequence_count");
    flags = FixedInteger.of(header, "sequence_flags");
    serviceType = FixedInteger.of(header, "service_type");
    serviceSubtype = FixedInteger.of(header, "service_subtype");
    destination = FixedInteger.of(header, "destination");
    timeQuality = FixedInteger.of(header, "time_quality");
    absolute = FixedInteger.of(header, "time_is_absolute");
    Placement.Placed stamp = header.fields().get("time");
    Optional<Field> timeField =
        format.header().stream().filter(field -> field.name().equals("time")).findFirst();
    time = timeField.map(Field::type).orElse(null) instanceof FieldType.Time type ? type : null;
    timeTag = timeField.map(Field::tag).orElse(null);
    timeBit = stamp == null ? 0 : stamp.bit();
    checkHeader(timeField.isPresent() && time == null);
  }

  private void checkHeader(boolean timeIsNoTime) {
    if (timeIsNoTime) {
      throw new Failure(
          format.origin()
              + ": the header's 'time' needs a time code for its type, such as cuc4.3 or cds");
    }
    if (Stream.of(apid, count)
        .anyMatch(
            p ->
                p != null
                    && (p.type().bits() > MAX_ID_BITS
                        || p.type().form() != FieldType.Form.UNSIGNED))) {
      throw new Failure(
          format.origin()
              + ": apid and sequence_count must be unsigned, of "
              + MAX_ID_BITS
              + " bits at most");
    }
    if (header.fields().values().stream()
        .anyMatch(f -> f.bit() + f.type().fixedBits().orElse(0) > 8L * headerSize)) {
      throw new Failure(format.origin() + ": a header's fields must lie within it");
    }
  }

  public PacketFormat format() {
    return format;
  }

  /** Its place among the mission's kinds. */
  public int index() {
    return index;
  }

  public int headerSize() {
    return headerSize;
  }

  Placement header() {
    return header;
  }

  /** A number in the header, or null if it has none of that name. */
  public @Nullable FixedInteger probe(String field) {
    return FixedInteger.of(header, field);
  }

  FixedInteger apidProbe() {
    return apid;
  }

  public boolean hasTime() {
    return time != null;
  }

  /** Whether its time stands under a tag, after the header. */
  boolean hasTaggedTime() {
    return timeTag != null;
  }

  Selector selector() {
    return selector;
  }

  /** The size that the header declares, or -1 if no packet of this kind can have it. */
  public int size(byte[] data, int packet) {
    long declared = format.sizeExtra() + (size == null ? 0 : size.read(data, packet));
    return declared >= headerSize + format.checksum().size() && declared <= format.maxSize()
        ? (int) declared
        : -1;
  }

  /** Makes the header declare the array's length. */
  public void setSize(byte[] packet) {
    if (size != null) {
      size.type().write(packet, size.bit(), (long) packet.length - format.sizeExtra());
    }
  }

  public int apid(byte[] data, int packet) {
    return (int) apid.read(data, packet);
  }

  public int sequenceCount(byte[] data, int packet) {
    return read(count, data, packet);
  }

  /** The number at which the counter wraps, or zero if there is none. */
  public int countModulus() {
    return count == null ? 0 : 1 << count.type().bits();
  }

  public int sequenceFlags(byte[] data, int packet) {
    return read(flags, data, packet);
  }

  /** Whether its flags make it one of a group. */
  public boolean isSegment(byte[] data, int packet) {
    int flags = sequenceFlags(data, packet);
    return flags != SpacePackets.STANDALONE && flags != ABSENT;
  }

  public int serviceType(byte[] data, int packet) {
    return format.service().isEmpty() ? read(serviceType, data, packet) : format.service().get(0);
  }

  public int serviceSubtype(byte[] data, int packet) {
    return format.service().isEmpty()
        ? read(serviceSubtype, data, packet)
        : format.service().get(1);
  }

  public int destination(byte[] data, int packet) {
    return read(destination, data, packet);
  }

  /** Reads one field from each of some packets. */
  public void readEach(HeaderField field, byte[] data, int[] starts, int packets, long[] into) {
    FixedInteger probe =
        switch (field) {
          case APID -> apid;
          case SEQUENCE_COUNT -> count;
          case SEQUENCE_FLAGS -> flags;
          case SERVICE_TYPE -> serviceType;
          case SERVICE_SUBTYPE -> serviceSubtype;
          case TIME_QUALITY -> timeQuality;
          case DESTINATION -> destination;
        };
    boolean isService = field == HeaderField.SERVICE_TYPE || field == HeaderField.SERVICE_SUBTYPE;
    if (isService && !format.service().isEmpty()) {
      Arrays.fill(
          into, 0, packets, format.service().get(field == HeaderField.SERVICE_TYPE ? 0 : 1));
    } else if (probe == null) {
      Arrays.fill(into, 0, packets, ABSENT);
    } else {
      probe.type().readEach(data, starts, packets, probe.bit(), into);
      // As the accessors of one packet have it.
      for (int i = 0; probe.type().bits() >= Integer.SIZE && i < packets; i++) {
        into[i] = (int) into[i];
      }
    }
  }

  /** Whether the on-board clock was counting from boot when this packet was made. */
  public boolean countsFromBoot(byte[] data, int packet) {
    return read(absolute, data, packet) == 0;
  }

  /** The packet's GPS time, or {@link GpsTime#NONE}. */
  long time(byte[] data, int packet, Clock clock, Utc utc) {
    long bit =
        timeTag == null || time == null
            ? 8L * packet + timeBit
            : taggedTime(timeTag, time.code().bits(), data, packet);
    return time == null || bit < 0 || countsFromBoot(data, packet)
        ? GpsTime.NONE
        : time.code().read(data, bit, time.onBoardClock() ? clock : Clock.GPS, utc);
  }

  /** The bit at which a time code ends a tag's value, after any preamble; or -1. */
  private long taggedTime(Tag tag, int bits, byte[] data, int packet) {
    int value =
        tag.find(data, packet + headerSize, packet + size(data, packet) - format.checksum().size());
    return value < 0 || 8 * tag.length(data, value) < bits
        ? -1
        : 8 * (value + tag.length(data, value)) - bits;
  }

  private static int read(@Nullable FixedInteger probe, byte[] data, int packet) {
    return probe == null ? ABSENT : (int) probe.read(data, packet);
  }
}
