package pdgs.mission.definitions.xtce;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.decode.BatchDecoder;
import pdgs.decode.Packet;
import pdgs.decode.Parts;
import pdgs.mission.FixedInteger;
import pdgs.mission.Mission;
import pdgs.mission.PacketType;
import pdgs.mission.file.MissionSource;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Field;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.storage.SharedFile;
import pdgs.table.Part;
import pdgs.table.PartWriter;
import pdgs.testing.Shared;
import pdgs.testing.Wire;
import pdgs.time.Utc;

/**
 * Holds what pdgs writes against what Yamcs extracts. {@code -DfirstSeed} and {@code -Dseeds}
 * choose the made-up files.
 */
class YamcsTest {
  private static final int PACKETS = 12;

  @TempDir Path folder;

  @Test
  void madeUpDefinitionsGiveTheSameValues() throws IOException {
    int first = Integer.getInteger("firstSeed", 0);
    int seeds = Integer.getInteger("seeds", 100);
    long values = 0;
    SortedMap<Integer, String> differences = new TreeMap<>();
    for (int seed = first; seed < first + seeds && differences.size() < 20; seed++) {
      RandomXtce made = new RandomXtce(seed);
      Path file = Files.writeString(folder.resolve(seed + ".xml"), made.text());
      try {
        values +=
            compare(file, "root", IntStream.range(0, PACKETS).mapToObj(made::packet).toList());
      } catch (AssertionError | RuntimeException difference) {
        differences.put(seed, difference.toString());
        Files.copy(
            file,
            Path.of(System.getProperty("java.io.tmpdir"), "yamcs-" + seed + ".xml"),
            StandardCopyOption.REPLACE_EXISTING);
      }
    }
    assertThat(differences.entrySet().stream().map(each -> "\n" + each)).isEmpty();
    System.out.println(values + " values of " + seeds + " seeds equal Yamcs's");
    assertThat(values).isGreaterThan(100L * seeds);
  }

  @ParameterizedTest
  @CsvSource({
    "imap-swapi/swapi_packet_definition.xml, CCSDSPacket, imap-swapi/imap_swapi_l0_raw_20240924_v001.pkts",
    "imap-idex/idex_combined_science_definition.xml, CCSDSPacket, imap-idex/sciData_2023_052_14_45_05",
    "noaa20/jpss1_geolocation_xtce_v1.xml, CCSDSPacket, noaa20/J01_G011_LZ_2021-04-09T00-00-00Z_V01.DAT1",
    "xtce/ialirt_hit.xml, CCSDSPacket, xtce/hit_ialirt_sample.ccsds"
  })
  void publicFilesGiveTheSameValues(String definitions, String root, String store)
      throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(Shared.file("real/" + store)));
    List<byte[]> packets = new ArrayList<>();
    while (bytes.hasRemaining()) {
      packets.add(new byte[7 + bytes.getChar(bytes.position() + 4)]);
      bytes.get(packets.get(packets.size() - 1));
    }
    // Yamcs knows only XTCE's own names of these encodings.
    String text =
        Files.readString(Shared.file("real/" + definitions))
            .replace("encoding=\"signed\"", "encoding=\"twosComplement\"")
            .replace("\"IEEE754\"", "\"IEEE754_1985\"");
    long values = compare(Files.writeString(folder.resolve("public.xml"), text), root, packets);
    System.out.println(values + " values of " + store + " equal Yamcs's");
    assertThat(values).isGreaterThan(100);
  }

  /**
   * No packet of this mission is public, so each container gets made-up ones that meet its
   * criteria.
   */
  @Test
  void fprimesDictionaryGivesTheSameValues() {
    Path file = Shared.file("real/xtce/fprime.xml");
    Random random = new Random(1);
    List<byte[]> packets = new ArrayList<>();
    for (PacketType type :
        MissionSource.of("generic", Utc.BUILT_IN, null, List.of(file.toString()))
            .mission()
            .catalogue()
            .types()) {
      for (int i = 0; i < PACKETS; i++) {
        byte[] data = new byte[1000];
        for (int at = 0; at < data.length; at++) {
          data[at] = (byte) (random.nextBoolean() ? 0 : random.nextInt());
        }
        byte[] packet = Wire.ccsds(1, i, data);
        for (Condition test : type.match()) {
          FixedInteger field = FixedInteger.of(type.body(), test.field());
          field.type().write(packet, field.bit(), test.example());
        }
        packets.add(packet);
      }
    }
    assertThat(compare(file, "CCSDSSpacePacket", packets)).isGreaterThan(10_000);
  }

  /** Returns how many values were compared. */
  private long compare(Path file, String root, List<byte[]> packets) {
    Mission mission =
        MissionSource.of("generic", Utc.BUILT_IN, null, List.of(file.toString())).mission();
    assertThat(mission.warnings()).noneMatch(warning -> warning.contains("skipped"));
    Yamcs yamcs = new Yamcs(file, root);
    Set<String> columns = yamcs.columns();
    Map<Object, Map<String, Map<String, Object>>> rows = rows(mission, packets);
    long compared = 0;
    for (int i = 0; i < packets.size(); i++) {
      Yamcs.Reading theirs = yamcs.read(packets.get(i));
      Map<String, Map<String, Object>> ours = rows.getOrDefault((long) i, Map.of());
      if (theirs.fault() != null) {
        assertThat(ours.keySet())
            .as("packet %d: %s", i, theirs.fault())
            .doesNotContain("tm_" + theirs.last());
        continue;
      }
      // Containers of one name have their space systems' before it.
      assertThat(ours.keySet())
          .as("the tables of packet %d", i)
          .allMatch(table -> theirs.leaves().stream().anyMatch(leaf -> table.endsWith("_" + leaf)));
      // Yamcs passes over a container or a move beyond a packet's end, where we find that the
      // packet does not fit.
      boolean isWhole = ours.size() == theirs.leaves().size();
      assertThat(isWhole || (root.equals("root") && packets.get(i).length < RandomXtce.SHORT))
          .as("packet %d has all its rows", i)
          .isTrue();
      Map<String, List<Object>> all = new TreeMap<>();
      for (Map<String, Object> row : ours.values()) {
        Map<String, List<Object>> values = new TreeMap<>();
        gather(row, columns, values);
        all.putAll(values);
        for (Map.Entry<String, List<Object>> each : values.entrySet()) {
          List<Object> right = theirs.values().getOrDefault(each.getKey(), List.of());
          if (right.size() != each.getValue().size()
              || !IntStream.range(0, right.size())
                  .allMatch(k -> areEqual(each.getValue().get(k), right.get(k)))) {
            throw new AssertionError(
                "packet %d: %s is %s, not %s".formatted(i, each.getKey(), each.getValue(), right));
          }
          compared += right.size();
        }
      }
      if (isWhole && !ours.isEmpty()) {
        assertThat(all.keySet())
            .as("the parameters of packet %d", i)
            .isEqualTo(theirs.values().keySet());
      }
    }
    return compared;
  }

  /** By packet and table, as parquet-java reads them back. A packet's place stands for its time. */
  private Map<Object, Map<String, Map<String, Object>>> rows(
      Mission mission, List<byte[]> packets) {
    Scratch scratch = new Scratch(Location.of(folder.resolve("work").toString()), false);
    BatchDecoder decoder = new BatchDecoder(mission, 0, true, any -> List.of());
    byte[] data = Wire.concat(packets.toArray(byte[][]::new));
    for (int i = 0, at = 0; i < packets.size(); at += packets.get(i++).length) {
      decoder.decodeJoined(
          new Packet(
              mission.catalogue().kindAt(data, at, data.length - at),
              data,
              at,
              packets.get(i).length,
              i,
              i),
          1);
    }
    List<Part> parts;
    try (SharedFile file = new SharedFile(scratch.newFile("parts"));
        PartWriter writer = new PartWriter(scratch, file, false)) {
      decoder.finish(writer, 0);
      parts = writer.finish();
    }
    Map<Object, Map<String, Map<String, Object>>> rows = new HashMap<>();
    for (Part part : parts) {
      Parts.rows(List.of(part))
          .forEach(
              row ->
                  rows.computeIfAbsent(row.get("gps_ns"), any -> new TreeMap<>())
                      .put(part.table(), row));
    }
    return rows;
  }

  /**
   * A parameter that comes again has a number after its name, and a repeated container is a list of
   * structs.
   */
  private static void gather(Object value, Set<String> parameters, Map<String, List<Object>> into) {
    if (value instanceof List<?> list) {
      list.forEach(element -> gather(element, parameters, into));
    } else if (value instanceof Map<?, ?> struct) {
      String last = "";
      for (Map.Entry<?, ?> member : struct.entrySet()) {
        String column =
            member.getKey().equals(Field.nameColumn(last)) ? last : member.getKey().toString();
        String parameter = parameters.contains(column) ? column : column.replaceFirst("_\\d+$", "");
        if (parameters.contains(parameter)) {
          leaves(member.getValue())
              .forEach(leaf -> into.computeIfAbsent(parameter, any -> new ArrayList<>()).add(leaf));
        } else {
          gather(member.getValue(), parameters, into);
        }
        last = column;
      }
    }
  }

  private static Stream<Object> leaves(Object value) {
    if (value instanceof Map<?, ?> struct) {
      return struct.values().stream().flatMap(YamcsTest::leaves);
    }
    return value instanceof List<?> list
        ? list.stream().flatMap(YamcsTest::leaves)
        : Stream.ofNullable(value);
  }

  private static boolean areEqual(Object ours, Object theirs) {
    if (theirs instanceof Yamcs.Millis time) {
      return ours instanceof Long nanos && nanos == time.gps() * 1_000_000;
    }
    // A type that declares no size and sign is a signed int in Yamcs, whatever its encoding.
    if (theirs instanceof Integer narrow) {
      return ours instanceof Number number && number.intValue() == narrow;
    }
    if (theirs instanceof Float single) {
      return ours instanceof Number number && Float.compare(number.floatValue(), single) == 0;
    }
    if (theirs instanceof Double real && ours instanceof Number number) {
      // The two add a polynomial's terms in different orders.
      return Double.compare(number.doubleValue(), real) == 0
          || Math.abs(number.doubleValue() - real) <= 1e-11 * Math.max(1, Math.abs(real));
    }
    return ours.toString().equals(theirs.toString());
  }
}
