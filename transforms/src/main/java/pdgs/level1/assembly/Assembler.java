package pdgs.level1.assembly;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Tally;
import pdgs.decode.Packet;
import pdgs.decode.PacketView;
import pdgs.level0.Packets;
import pdgs.level0.WorkSizes;
import pdgs.mission.AssemblyName;
import pdgs.mission.Mission;
import pdgs.mission.PacketType;
import pdgs.storage.Scratch;
import pdgs.storage.SharedFile;
import pdgs.storage.Spill;
import pdgs.storage.SpillWriter;
import pdgs.table.Part;
import pdgs.table.PartWriter;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.table.TimeColumns;
import pdgs.table.Written;

/** Sets aside the packets of each batch that are pieces of items, and puts them together. */
public record Assembler(Mission mission, Scratch scratch, WorkSizes sizes) {

  /** Stands for an assembly where the pieces are segments to join. */
  public static final String SEGMENTS = "segments";

  /**
   * A piece's row: when it is filed, its time, its layout (a segment's kind), its length, and then
   * its bytes.
   */
  private static final int HEADER_LONGS = 4;

  public List<Pieces> collect(Packets packets, SharedFile file) {
    if (!mission.hasPieces()) {
      return List.of();
    }
    List<String> names =
        Stream.concat(
                Stream.of(SEGMENTS), mission.assemblies().values().stream().map(AssemblyName::name))
            .distinct()
            .toList();
    List<LongSummaryStatistics> times =
        Stream.generate(LongSummaryStatistics::new).limit(names.size()).toList();
    SpillWriter pieces = new SpillWriter();
    BitSet barren = new BitSet();
    mission.catalogue().types().stream()
        .filter(
            type ->
                type.layout().tier() == 0
                    && !mission.assemblies().containsKey(type.layout().name()))
        .forEach(type -> barren.set(type.index()));
    for (int handle : packets.handles()) {
      PacketType type = packets.type(handle);
      if (mission
          .catalogue()
          .isJoined(packets.kind(handle), type, packets.data(), packets.start(handle))) {
        pieces.add(0, row(packets, handle, packets.kind(handle).index()));
        times.get(0).accept(packets.filedAt(handle));
        continue;
      }
      if (type == null || barren.get(type.index())) {
        continue;
      }
      int length = packets.length(handle);
      while (type != null && !mission.assemblies().containsKey(type.layout().name())) {
        type = mission.catalogue().beneath(type, packets.data(), packets.start(handle), length);
      }
      AssemblyName assembly = type == null ? null : mission.assemblies().get(type.layout().name());
      if (assembly != null) {
        int number = names.indexOf(assembly.name());
        pieces.add(number, row(packets, handle, mission.catalogue().types().indexOf(type)));
        times.get(number).accept(packets.filedAt(handle));
      }
    }
    return pieces.finish(
        file,
        packets.order(),
        (key, rows) ->
            new Pieces(
                names.get(key.intValue()),
                packets.day(),
                times.get(key.intValue()).getMin(),
                times.get(key.intValue()).getMax(),
                rows));
  }

  private static long[] row(Packets packets, int handle, int layout) {
    int length = packets.length(handle);
    long[] row =
        Arrays.copyOf(
            new long[] {packets.filedAt(handle), packets.time(handle), layout, length},
            HEADER_LONGS + (length + 7) / 8);
    byte[] padded =
        Arrays.copyOfRange(
            packets.data(),
            packets.start(handle),
            packets.start(handle) + 8 * (row.length - HEADER_LONGS));
    Spill.asLongs(padded).get(row, HEADER_LONGS, row.length - HEADER_LONGS);
    return row;
  }

  private static int next(LongBuffer rows, int row) {
    return row + HEADER_LONGS + (int) (rows.get(row + 3) + 7) / 8;
  }

  /** Joins a task's segments, and decodes the groups that start on its days. */
  public Written join(AssemblyTask task) {
    try (JoinedTables tables = new JoinedTables(mission, scratch, sizes, task.days())) {
      SegmentJoiner joiner = new SegmentJoiner(tables);
      for (Spill spill : task.spills().toList()) {
        byte[] rows = spill.bytes();
        LongBuffer longs = Spill.asLongs(rows);
        for (int row = 0; row < longs.limit(); row = next(longs, row)) {
          int at = 8 * (row + HEADER_LONGS);
          int length = (int) longs.get(row + 3);
          joiner.add(
              new Packet(
                  mission.catalogue().kind((int) longs.get(row + 2)),
                  Arrays.copyOfRange(rows, at, at + length),
                  0,
                  length,
                  longs.get(row + 1),
                  longs.get(row)));
        }
      }
      joiner.finish();
      return tables.finish();
    }
  }

  public Written assemble(Assembly assembly, AssemblyTask task) {
    List<? extends Item> items =
        assembly.items().apply(task.spills().flatMap(spill -> index(spill).stream()).toList());
    List<Part> parts = new ArrayList<>();
    Tally tally = new Tally();
    items.stream()
        .filter(item -> task.days().contains(mission.utc().day(item.first().filedAt())))
        .sorted(Comparator.comparingLong(item -> item.first().filedAt()))
        .collect(
            Collectors.groupingBy(
                item -> mission.utc().day(item.first().filedAt()),
                TreeMap::new,
                Collectors.<Item>toList()))
        .forEach(
            (day, ofDay) ->
                write(Table.fixed("l1_" + assembly.name()), day, ofDay.iterator(), parts, tally));
    return new Written(parts, tally);
  }

  private List<Piece> index(Spill spill) {
    byte[] rows = spill.bytes();
    LongBuffer longs = Spill.asLongs(rows);
    Map<PacketType, PacketView> views = new HashMap<>();
    List<Piece> pieces = new ArrayList<>();
    for (int row = 0; row < longs.limit(); row = next(longs, row)) {
      PacketType type = mission.catalogue().types().get((int) longs.get(row + 2));
      int at = 8 * (row + HEADER_LONGS);
      PacketView.Reading reading =
          views
              .computeIfAbsent(type, key -> new PacketView(mission, key))
              .read(rows, at, (int) longs.get(row + 3));
      if (reading.mismatch() == null) {
        pieces.add(
            new Piece(
                type.layout(),
                longs.get(row),
                longs.get(row + 1),
                type.kind().sequenceCount(rows, at),
                Piece.Header.of(type.kind(), rows, at, (int) longs.get(row + 3)),
                reading.byName(),
                spill.file(),
                spill.offset() + at));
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
        if (schema.schema().getField("complete") != null) {
          table.number("complete").add(complete);
        }
        bytes += item.write(table);
        table.endRow();
        tally.add(Tally.Measure.INCOMPLETE_ITEMS, day, schema.name(), 1L - complete);
        item.warning()
            .ifPresent(text -> tally.add(Tally.Measure.NOTES, day, schema.name() + ": " + text, 1));
      }
      parts.addAll(PartWriter.alone(table, scratch, day, parts.size()));
    }
  }
}
