package pdgs.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.layout.Field;
import pdgs.mission.Mission;
import pdgs.mission.PacketType;

/** Finds the fields of one packet at a time, without making rows of them. */
public final class PacketView {
  /**
   * A field as it stands in one packet.
   *
   * @param path its name, after those of any groups that hold it
   * @param raw a number's raw value, or a time's GPS time
   * @param firstBit from the packet's start
   */
  public record Found(String path, Field field, long raw, long firstBit, long bits) {}

  /**
   * The fields that were found, each after its members; and why the rest were not, if the packet
   * does not fit.
   */
  public record Reading(List<Found> fields, @Nullable String misfit) {
    /** The top-level fields, by name. */
    public Map<String, Found> byName() {
      return fields.stream()
          .filter(found -> !found.path.contains("."))
          .collect(Collectors.toMap(Found::path, found -> found, (first, last) -> last));
    }
  }

  private final PacketType type;
  private final List<Found> found = new ArrayList<>();
  private final Reader fields;
  private final Cursor cursor;

  public PacketView(Mission mission, PacketType type) {
    this.type = type;
    ReaderCompiler compiler = new ReaderCompiler(null, found);
    fields = compiler.compile(type.layout().fields());
    cursor = new Cursor(mission);
    cursor.values = new long[compiler.slotCount()];
  }

  public Reading read(byte[] data, int at, int length) {
    found.clear();
    try {
      cursor.open(type, data, at, length);
      cursor.walk(fields);
      return new Reading(List.copyOf(found), null);
    } catch (Misfit misfit) {
      return new Reading(List.copyOf(found), misfit.getMessage());
    }
  }

  /** Notes a field as it is stepped over. */
  record Finder(String path, Field field, Reader reader, int slot, List<Found> found)
      implements Reader {
    @Override
    public void skip(Cursor cursor) {
      long bit = cursor.bit;
      reader.skip(cursor);
      found.add(
          new Found(
              path,
              reader instanceof ContextReader context
                  ? field.withType(context.typeAt(cursor))
                  : field,
              slot < 0 ? 0 : cursor.values[slot],
              bit - cursor.start + cursor.shift,
              cursor.bit - bit));
    }

    @Override
    public void read(Cursor cursor, int repetition) {
      skip(cursor);
    }
  }
}
