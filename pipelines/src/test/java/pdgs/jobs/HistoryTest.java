package pdgs.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pdgs.storage.Location;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/**
 * Plays random lives of an archive. The model is every store that was ever delivered, and the
 * products must equal those of one run over them all. {@code -Dhistories=N} plays more.
 */
@Tag("slow")
class HistoryTest {
  private static final int STEPS = 24;
  private static final int UNTIMED_APID = 900;
  private static final List<String> MISSIONS =
      List.of(
          "",
          "clock: {epoch: 1980-01-06T00:00:09}",
          "clock: {epoch: 1980-01-04T23:59:55}",
          "star_trackers: {1: {to_body: [0, 0, 0, 1]}}\nattitude: {min_quality: 2}");

  @TempDir Path folder;
  private final List<byte[]> sent = new ArrayList<>();
  private final Map<Path, List<byte[]>> stores = new TreeMap<>();
  private final List<String> story = new ArrayList<>();
  private Random random;
  private Path archive;
  private Path everything;
  private Path output;
  private Path mission;
  private int names;

  /** In history 18, a day is lone by its stores and busy by its level 0. */
  static IntStream seeds() {
    int first = Integer.getInteger("firstHistory", 0);
    return IntStream.concat(
            IntStream.range(first, Integer.getInteger("histories", 2)), IntStream.of(18))
        .distinct();
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void productsEqualOneRunOverAllThatWasEverDelivered(int seed) throws IOException {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    archive = Files.createDirectory(folder.resolve("archive"));
    everything = Files.createDirectory(folder.resolve("everything"));
    output = folder.resolve("products");
    mission = Files.writeString(folder.resolve("mission.yaml"), "extends: earthcare\n");
    Stream.of(
            Telemetry.of("2025-02-28T23:59:45", 30),
            Telemetry.of("2025-03-01T23:59:52", 16),
            Telemetry.of("2025-03-05T12:00:00", 8))
        .flatMap(List::stream)
        .forEach(this::send);
    try {
      deliver(newName());
      for (int step = 0; step < STEPS; step++) {
        step();
      }
      runAndCheck();
    } catch (AssertionError e) {
      throw new AssertionError(String.join("\n", story) + "\n" + e.getMessage(), e);
    }
  }

  private void send(byte[] packet) {
    sent.add(packet);
    if (sent.size() % 50 == 0) {
      sent.add(Wire.pusSinceBoot(UNTIMED_APID, sent.size() / 50, sent.size(), 250, 1, new byte[2]));
    }
  }

  private void step() throws IOException {
    Path store = List.copyOf(stores.keySet()).get(random.nextInt(stores.size()));
    switch (random.nextInt(16)) {
      case 0, 1, 2 -> deliver(newName());
      case 3 -> deliverInParts();
      case 4 -> rename(store, newName(), Files.readAllBytes(store));
      case 5 -> gzip(store);
      case 6 -> {
        if (isPublished(store)) {
          deliver(store);
        }
      }
      case 7, 8 -> rotateOut();
      case 9 -> {
        String change = MISSIONS.get(random.nextInt(MISSIONS.size()));
        story.add("mission " + change);
        Files.writeString(mission, "extends: earthcare\n" + change);
      }
      case 10, 11 -> {
        int steps = random.nextInt(90);
        story.add("die after " + steps);
        Cli run = MortalFileSystem.run(steps, output, job(anyJob(), mission));
        assertThat(MortalFileSystem.hasDied() || run.status() == 0).as(run.err()).isTrue();
        rotateOut();
      }
      case 12 -> {
        Cli run =
            run(
                job(
                    List.of(
                        "daily", "--date", LocalDate.of(2025, 2, 28).plusDays(random.nextInt(3))),
                    mission));
        assertThat(run.status() == 0 || run.err().contains("the input has no packet of"))
            .as(run.err())
            .isTrue();
        rotateOut();
      }
      case 13 -> {
        if (random.nextBoolean()) {
          story.add("damage the index");
          damageIndex();
        } else if (stores.keySet().stream().allMatch(this::isPublished)) {
          Cli wrong = run(job(List.of("daily"), "generic"));
          assertThat(wrong.status()).as(wrong.err()).isZero();
        }
      }
      default -> runAndCheck();
    }
  }

  /** Removes each of its files, or flips a bit in it. */
  private void damageIndex() throws IOException {
    Location index = Location.of(output.resolve("_index").toString());
    List<Location> files =
        index.exists()
            ? index.filesBelow().stream().map(Location.Entry::location).sorted().toList()
            : List.of();
    Random own = new Random(story.size());
    for (Location file : files) {
      byte[] bytes = file.readAll(1 << 24);
      if (own.nextBoolean() || bytes.length == 0) {
        file.delete();
      } else {
        bytes[own.nextInt(bytes.length)] ^= (byte) (1 << own.nextInt(8));
        file.write(bytes);
      }
    }
  }

  private Path newName() {
    return archive.resolve("dump-" + random.nextInt(100) + "-" + names++);
  }

  /** Any stretch, so that stores overlap, leave holes and come out of order. */
  private List<byte[]> anyPackets() {
    int from = random.nextInt(sent.size() - 2);
    from += Telemetry.apid(sent.get(from)) == UNTIMED_APID ? 1 : 0;
    int to = Math.min(sent.size(), from + 1 + random.nextInt(500));
    story.add("packets " + from + " to " + to);
    return sent.subList(from, to);
  }

  private void deliver(Path store) throws IOException {
    List<byte[]> packets = anyPackets();
    write(store, packets, Telemetry.store(packets));
  }

  /** A run meets the store when it is cut within a packet, or preallocated and half filled. */
  private void deliverInParts() throws IOException {
    Path store = newName();
    List<byte[]> packets = anyPackets();
    byte[] whole = Telemetry.store(packets);
    byte[] part =
        Arrays.copyOf(
            whole,
            packets.get(0).length + random.nextInt(whole.length - packets.get(0).length + 1));
    write(store, packets, random.nextBoolean() ? part : Arrays.copyOf(part, whole.length));
    FileTime time = Files.getLastModifiedTime(store);
    runAndCheck();
    write(store, packets, whole);
    Files.setLastModifiedTime(store, time);
  }

  private void write(Path store, List<byte[]> packets, byte[] bytes) throws IOException {
    story.add("write " + store.getFileName() + ", " + bytes.length + " bytes");
    Files.write(store, bytes);
    Files.write(everything.resolve("version-" + names++), bytes);
    stores.put(store, packets);
  }

  private void gzip(Path store) throws IOException {
    if (Files.readAllBytes(store)[0] != 0x1F) {
      rename(store, Path.of(store + ".gz"), Wire.gzip(Files.readAllBytes(store)));
    }
  }

  private void rename(Path from, Path to, byte[] bytes) throws IOException {
    story.add("rename " + from.getFileName() + " to " + to.getFileName());
    Files.write(to, bytes);
    Files.delete(from);
    stores.put(to, stores.remove(from));
  }

  /** A store may leave as soon as its packets are in level 0, whatever else is left undone. */
  private void rotateOut() throws IOException {
    for (Path store : List.copyOf(stores.keySet())) {
      if (stores.size() > 1 && random.nextInt(3) > 0 && isPublished(store)) {
        story.add("remove " + store.getFileName());
        Files.delete(store);
        stores.remove(store);
      }
    }
  }

  private boolean isPublished(Path store) {
    try (Stream<Path> files = Files.walk(output.resolve("l0_packets"))) {
      return files.anyMatch(Files::isRegularFile)
          && Set.copyOf(
                  new Products(output, null).rows("select lower(hex(packet)) from $l0_packets"))
              .containsAll(stores.get(store).stream().map(HexFormat.of()::formatHex).toList());
    } catch (IOException noLevel0) {
      return false;
    }
  }

  private List<Object> anyJob() {
    return switch (random.nextInt(3)) {
      case 0 -> List.of("process");
      case 1 -> List.of("daily");
      default -> List.of("campaign", "--from", "1970-01-01", "--to", "2025-12-31");
    };
  }

  private Object[] job(List<Object> command, Object withMission) {
    story.add(command + " as " + Path.of(withMission.toString()).getFileName());
    return Stream.concat(command.stream(), Stream.of("--input", archive, "--mission", withMission))
        .toArray();
  }

  private Cli run(Object[] job) {
    return Cli.run(Stream.concat(Arrays.stream(job), Stream.of("--output", output)).toArray());
  }

  private void runAndCheck() throws IOException {
    Cli run = run(job(anyJob(), mission));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).doesNotContain("level 0 has lost");
    new Products(output, null)
        .assertSameRowsAs(
            Cli.process(
                everything, Files.createTempDirectory(folder, "model"), "--mission", mission));
    Cli.ok("verify", output);
    assertThat(run(job(List.of("daily"), mission)).out()).startsWith("Nothing was built");
  }
}
