package pdgs.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.mission.Mission;
import pdgs.mission.PacketType;

/** Finds the fields of one packet at a time, without making rows of them. */
public final class PacketView {

  /**
   * The fields that were found, each after its members; and why the rest were not, if the packet
   * does not fit.
   */
  public record Reading(List<FoundField> fields, @Nullable String mismatch, long trailingBytes) {
    /** The top-level fields, by name. */
    public Map<String, FoundField> byName() {
      return fields.stream()
          .filter(found -> !found.path().contains("."))
          .collect(Collectors.toMap(FoundField::path, found -> found, (first, last) -> last));
    }
  }

  private final PacketType type;
  private final List<FoundField> found = new ArrayList<>();
  private final Reader fields;
  private final Cursor cursor;

  public PacketView(Mission mission, PacketType type) {
    this.type = type;
    ReaderCompiler compiler = new ReaderCompiler(found);
    fields = compiler.compile(type.layout().fields());
    cursor = new Cursor(mission);
    cursor.values = new long[compiler.slotCount()];
  }

  public Reading read(byte[] data, int at, int length) {
    found.clear();
    try {
      cursor.open(type, data, at, length);
      long trailing = fields.walk(cursor);
      return new Reading(List.copyOf(found), null, trailing);
    } catch (LayoutMismatch mismatch) {
      return new Reading(List.copyOf(found), mismatch.getMessage(), 0);
    }
  }
}
