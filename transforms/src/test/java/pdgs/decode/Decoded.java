package pdgs.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import pdgs.base.Tally;
import pdgs.level0.BatchPlan;
import pdgs.level0.BatchPlanner;
import pdgs.level0.Packets;
import pdgs.level0.WorkSizes;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.storage.SharedFile;
import pdgs.table.Part;
import pdgs.table.PartWriter;
import pdgs.testing.Scans;
import pdgs.testing.Wire;
import pdgs.time.Utc;

/** What the decoder makes of a few packets of a small mission. */
record Decoded(List<Map<String, Object>> rows, Tally tally) {
  /** With a checksum, the scan takes every packet, however odd its size. */
  private static final String KIND =
      """
      extends: common/ccsds
      default_packet: checked
      packets:
        checked:
          header: [{use: primary_header}]
          match: {version: 0, packet_type: 0}
          size: {field: packet_length, plus: 7}
          checksum: crc16
      layouts:
      """;

  /** Decodes bodies, in hexadecimal, by a layout of these fields. Its table is {@code tm_p}. */
  static Decoded of(Path parent, String fields, String... bodies) {
    return ofLayouts(
        parent,
        "p:\n  match: {apid: 1}\n  fields:\n" + fields.indent(4),
        IntStream.range(0, bodies.length)
            .mapToObj(i -> packet(1, i, bodies[i]))
            .toArray(byte[][]::new));
  }

  static Decoded ofLayouts(Path parent, String layouts, byte[]... packets) {
    Location folder = Location.of(parent.resolve(UUID.randomUUID().toString()).toString());
    Mission mission = mission(parent, layouts);
    Location store = folder.child("store");
    store.write(Wire.concat(packets));
    Scratch scratch = new Scratch(folder.child("work"), false);
    WorkSizes sizes = new WorkSizes(1 << 16, 1 << 16, 1 << 16, 8);
    BatchPlan batch =
        new BatchPlanner(scratch, sizes)
            .batches(Scans.of(store.path(), mission, scratch, sizes))
            .get(0);
    Tally tally;
    List<Part> parts;
    try (SharedFile file = new SharedFile(scratch.newFile("parts"));
        PartWriter writer = new PartWriter(scratch, file, false)) {
      tally =
          new BatchDecoder(mission, batch.day(), true, any -> List.of())
              .decode(new Packets(batch, mission.catalogue()), writer)
              .tally();
      parts = writer.finish();
    }
    return new Decoded(Parts.rows(parts), tally);
  }

  static Mission mission(Path parent, String layouts) {
    Location file = Location.of(parent.resolve(UUID.randomUUID() + ".yaml").toString());
    file.write((KIND + layouts.indent(2)).getBytes(UTF_8));
    return MissionSource.of(file.path(), Utc.BUILT_IN, null).mission();
  }

  static byte[] packet(int apid, int count, String body) {
    return Wire.withCrc(Wire.ccsds(apid, count, Wire.hex(body + "0000")));
  }

  List<Object> column(String name) {
    if (!rows.get(0).containsKey(name)) {
      throw new AssertionError(name + " is not among " + rows.get(0).keySet());
    }
    return rows.stream().map(row -> row.get(name)).toList();
  }

  Map<String, Long> counted(Tally.Measure measure) {
    return tally.bySubject(measure);
  }
}
