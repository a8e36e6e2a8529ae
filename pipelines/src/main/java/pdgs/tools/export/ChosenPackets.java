package pdgs.tools.export;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.ingest.packet.Reception;
import pdgs.ingest.store.Level0Rows;
import pdgs.storage.Location;
import pdgs.table.TableReader;

/**
 * The packets of level 0 that the user chose.
 *
 * @param apids empty for all
 */
public record ChosenPackets(Selection selection, Set<Integer> apids, Consumer<String> warnings) {
  public static final String TABLE = "l0_packets";

  private static final List<String> COLUMNS =
      Stream.concat(Stream.of("time", "gps_ns", "apid", "packet"), Reception.COLUMNS.stream())
          .toList();

  /**
   * @param epoch null with no absolute time
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Packet(int apid, @Nullable Epoch epoch, byte[] bytes, @Nullable Reception reception) {}

  /** Writes them end to end, and says how many. */
  public String writeTo(Location file) {
    PacketCounts written = new PacketCounts();
    file.replace(
        out ->
            forEach(
                packet -> {
                  out.write(packet.bytes, 0, packet.bytes.length);
                  written.add(packet.apid);
                }));
    return written.toString();
  }

  /** Visits them in level 0's order, and fails if there is none. */
  void forEach(Consumer<Packet> visitor) {
    selection.check(TABLE);
    PacketCounts chosen = new PacketCounts();
    PacketCounts undecided = new PacketCounts();
    for (LocalDate day :
        selection.products().days(TABLE).stream().filter(selection::covers).toList()) {
      boolean wholeDay = selection.coversAllOf(day);
      selection.read(
          TABLE,
          day::equals,
          COLUMNS,
          row -> {
            int apid = row.getInt(2);
            if (!apids.isEmpty() && !apids.contains(apid)) {
              return;
            }
            if (wholeDay || (!row.isNull(0) && selection.holds(row.getLong(0)))) {
              chosen.add(apid);
              visitor.accept(packet(row));
            } else if (row.isNull(0)) {
              undecided.add(apid);
            }
          });
    }
    if (!undecided.isEmpty()) {
      warnings.accept(
          "left out "
              + undecided
              + " with no time, on a day that --from or --to cuts; give whole days to have them");
    }
    if (chosen.isEmpty()) {
      throw new Failure(
          "there is no such packet in "
              + selection.products().root()
              + "; check the folder, --from, --to and --apid");
    }
    List<Integer> absent = apids.stream().filter(apid -> !chosen.has(apid)).sorted().toList();
    if (!absent.isEmpty()) {
      warnings.accept("there is no packet of " + Text.apids(absent) + " in that time");
    }
  }

  private static Packet packet(TableReader row) {
    return new Packet(
        row.getInt(2),
        row.isNull(0) ? null : new Epoch(row.getLong(0), row.getLong(1)),
        row.getBytes(3),
        Level0Rows.reception(row, 4));
  }
}
