package pdgs.assembly;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pdgs.base.Tally;
import pdgs.decode.PacketView;
import pdgs.level0.PacketBatch;
import pdgs.level0.Packets;
import pdgs.level0.Sizes;
import pdgs.mission.Assembly;
import pdgs.mission.Mission;
import pdgs.mission.PacketType;
import pdgs.storage.Scratch;
import pdgs.storage.Slice;
import pdgs.storage.SliceWriter;
import pdgs.table.Output;
import pdgs.table.Part;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;

/**
 * Sets aside the packets of each batch that are pieces of items, and puts all of an assembly's
 * together.
 */
public record Assembler(Mission mission, Scratch scratch, Sizes sizes) {
  private static final String CHANNEL = "pieces";

  /** A piece's row: when it is filed, its time, its layout, its length, and then its bytes. */
  private static final int HEADER_LONGS = 4;

  /** A batch's pieces, keyed by assembly. */
  public List<Slice> collect(PacketBatch batch) {
    if (mission.assemblies().isEmpty()) {
      return List.of();
    }
    Packets packets = new Packets(batch, mission.catalogue());
    SliceWriter pieces = new SliceWriter(CHANNEL);
    for (int handle : packets.handles()) {
      int length = packets.length(handle);
      PacketType type =
          mission
              .catalogue()
              .typeOf(packets.kind(handle), packets.data(), packets.start(handle), length);
      while (type != null && !mission.assemblies().containsKey(type.layout().name())) {
        type = mission.catalogue().beneath(type, packets.data(), packets.start(handle), length);
      }
      Assembly assembly = type == null ? null : mission.assemblies().get(type.layout().name());
      if (assembly != null) {
        long[] row =
            Arrays.copyOf(
                new long[] {
                  packets.filedAt(handle),
                  packets.time(handle),
                  mission.catalogue().types().indexOf(type),
                  length
                },
                HEADER_LONGS + (length + 7) / 8);
        byte[] padded =
            Arrays.copyOfRange(
                packets.data(),
                packets.start(handle),
                packets.start(handle) + 8 * (row.length - HEADER_LONGS));
        Slice.asLongs(padded).get(row, HEADER_LONGS, row.length - HEADER_LONGS);
        pieces.add(assembly.ordinal(), row);
      }
    }
    return pieces.finish(scratch, batch.order());
  }

  /** Writes the table of the one assembly that these slices belong to. */
  public Output assemble(List<Slice> slices) {
    Assembly assembly = Assembly.values()[(int) slices.get(0).key()];
    List<Piece> pieces =
        slices.stream()
            .sorted(Comparator.comparingLong(Slice::order))
            .flatMap(slice -> index(slice).stream())
            .toList();
    List<? extends Item> items =
        switch (assembly) {
          case CASSIS_WINDOW -> CassisWindow.of(pieces);
          case NOMAD_UVIS_FRAME -> UvisFrame.of(pieces);
          case NOMAD_FILE -> NomadFile.of(pieces);
        };
    List<Part> parts = new ArrayList<>();
    Tally tally = new Tally();
    items.stream()
        .sorted(Comparator.comparingLong(item -> item.first().filedAt()))
        .collect(
            Collectors.groupingBy(
                item -> mission.utc().day(item.first().filedAt()),
                TreeMap::new,
                Collectors.<Item>toList()))
        .forEach(
            (day, ofDay) ->
                write(Table.fixed(assembly.table()), day, ofDay.iterator(), parts, tally));
    return new Output(parts, List.of(), tally);
  }

  private List<Piece> index(Slice slice) {
    byte[] rows = slice.bytes();
    LongBuffer longs = Slice.asLongs(rows);
    Map<PacketType, PacketView> views = new HashMap<>();
    List<Piece> pieces = new ArrayList<>();
    for (int row = 0;
        row < longs.limit();
        row += HEADER_LONGS + (int) (longs.get(row + 3) + 7) / 8) {
      PacketType type = mission.catalogue().types().get((int) longs.get(row + 2));
      int at = 8 * (row + HEADER_LONGS);
      PacketView.Reading reading =
          views
              .computeIfAbsent(type, key -> new PacketView(mission, key))
              .read(rows, at, (int) longs.get(row + 3));
      if (reading.misfit() == null) {
        pieces.add(
            new Piece(
                type.layout(),
                longs.get(row),
                longs.get(row + 1),
                type.kind().sequenceCount(rows, at),
                reading.byName(),
                slice.file(),
                slice.offset() + at));
      }
    }
    return pieces;
  }

  private void write(Table schema, int day, Iterator<Item> items, List<Part> parts, Tally tally) {
    while (items.hasNext()) {
      TableWriter table = new TableWriter(schema);
      TimeColumns time = new TimeColumns(table, mission.utc());
      for (long bytes = 0; bytes < sizes.batch() && items.hasNext(); ) {
        Item item = items.next();
        int complete = item.isComplete() ? 1 : 0;
        time.add(item.first().time());
        table.number("complete").add(complete);
        bytes += item.write(table);
        table.endRow();
        tally.add(Tally.Measure.INCOMPLETE_ITEMS, day, schema.name(), 1L - complete);
      }
      parts.addAll(table.finish(scratch, day, parts.size()));
    }
  }
}
