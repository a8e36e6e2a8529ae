package pdgs.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pdgs.storage.Location;
import pdgs.testing.Cli;
import pdgs.testing.Folders;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/**
 * Plays random lives of an archive. The model is every store that was ever delivered, and the
 * products must equal those of one run over them all. So must a copy that follows their revisions.
 * {@code -Dhistories=N} plays more.
 */
@Tag("slow")
class HistoryTest {
  private static final int STEPS = 30;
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
  private Follower follower;
  private boolean configured;

  /** The auxiliary files that one run would be given, by option. */
  private final Map<String, Path> auxiliary = new TreeMap<>();

  private final double[] ut1 = new double[Auxiliary.DAYS];
  private final NavigableMap<String, Integer> slow = new TreeMap<>(Map.of("2025-01-01", 0));
  private LocalDate prunedBefore = LocalDate.MIN;
  private LocalDate level0Before = LocalDate.MIN;

  /**
   * In history 7 a store leaves a day sparse by going, and in 46 a damaged manifest hides a far
   * margin. In 4 and 134, late packets of a sparse APID change the gaps of another day.
   */
  static IntStream seeds() {
    int first = Integer.getInteger("firstHistory", 0);
    return IntStream.concat(
            IntStream.range(first, Integer.getInteger("histories", 2)), IntStream.of(4, 7, 46, 134))
        .distinct();
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void productsEqualOneRunOverAllThatWasEverDelivered(int seed) throws IOException {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    archive = Files.createDirectory(folder.resolve("archive"));
    everything = Files.createDirectory(folder.resolve("everything"));
    output = folder.resolve("products");
    follower = new Follower(output, folder.resolve("copy"));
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
    switch (random.nextInt(25)) {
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
      case 9 -> changeMission();
      case 16 -> configure();
      case 17, 18 -> updateAuxiliary();
      case 19 -> withdraw();
      case 20 -> prune();
      case 21 -> restore();
      case 22, 23 -> damage();
      case 24 -> {
        if (Files.exists(output.resolve("_changes/revisions.json"))) {
          follower.poll();
        }
      }
      case 10, 11 -> {
        die(job(anyJob(), mission));
        rotateOut();
      }
      case 12 -> {
        Cli run =
            Cli.run(
                job(
                    List.of(
                        "daily", "--date", LocalDate.of(2025, 2, 28).plusDays(random.nextInt(3))),
                    mission));
        assertThat(
                run.status() == 0
                    || run.err()
                        .matches("(?s).*(the input has no packet of|are pruned for good).*"))
            .as(run.err())
            .isTrue();
        rotateOut();
      }
      case 13 -> {
        if (random.nextBoolean()) {
          story.add("damage the index");
          damageIndex();
        } else if (!isPruned() && stores.keySet().stream().allMatch(this::isPublished)) {
          Cli wrong = Cli.run(job(List.of("daily"), "generic"));
          assertThat(wrong.status()).as(wrong.err()).isEqualTo(configured ? 1 : 0);
        }
      }
      default -> runAndCheck();
    }
  }

  /** Runs a command that may be killed, and says whether it ended by itself. */
  private boolean die(Object... command) throws IOException {
    int steps = random.nextInt(random.nextBoolean() ? 12 : 120);
    story.add("die after " + steps);
    Cli run = MortalFileSystem.runOn(steps, output, command);
    assertThat(MortalFileSystem.hasDied() || run.status() == 0).as(run.err()).isTrue();
    return run.status() == 0;
  }

  private void mayDie(Object... command) throws IOException {
    story.add(Arrays.toString(command));
    if (random.nextBoolean() || !die(command)) {
      Cli.ok(command);
    }
  }

  /** Pruned packets are gone for good, so after that no change may move any across the limit. */
  private boolean isPruned() {
    return !level0Before.equals(LocalDate.MIN);
  }

  private void changeMission() throws IOException {
    if (!isPruned()) {
      String change = MISSIONS.get(random.nextInt(MISSIONS.size()));
      story.add("mission " + change);
      Files.writeString(mission, "extends: earthcare\n" + change);
      if (configured) {
        configure();
      }
    }
  }

  private void configure() throws IOException {
    mayDie("configure", output, "--input", archive, "--mission", mission);
    configured = true;
  }

  /** The job is given a rolling file, and the model the whole one. */
  private void updateAuxiliary() throws IOException {
    if (!configured) {
      configure();
    }
    String option =
        List.of("--eop", "--leap-seconds", "--clock").get(random.nextInt(isPruned() ? 2 : 3));
    String whole;
    String given;
    if (option.equals("--eop")) {
      int from = auxiliary.containsKey(option) ? random.nextInt(Auxiliary.DAYS - 4) : 0;
      Arrays.fill(ut1, from + 2, ut1.length, random.nextInt(50) / 100.0);
      whole = Auxiliary.finals(0, ut1.length, day -> ut1[day], 'I');
      given = Auxiliary.finals(from, ut1.length, day -> ut1[day], 'I') + "# " + names;
    } else if (option.equals("--clock")) {
      String day =
          LocalDate.parse(slow.lastKey())
              .plusDays(slow.size() == 1 ? 58 : 1 + random.nextInt(3))
              .toString();
      slow.put(day, slow.lastEntry().getValue() + random.nextInt(2));
      whole = Auxiliary.kernel(slow);
      given =
          auxiliary.containsKey(option) && random.nextBoolean()
              ? Auxiliary.kernel(slow.tailMap(day))
              : whole;
    } else {
      whole = Auxiliary.leapSeconds("2025-07-01");
      given = whole;
    }
    auxiliary.put(option, Files.writeString(folder.resolve("whole" + option), whole));
    Path file = Files.writeString(folder.resolve("update-" + names++), given);
    mayDie("daily", "--output", output, option, file);
    Files.delete(file);
  }

  /** A store with some true packets and some false ones comes, and is taken out again. */
  private void withdraw() throws IOException {
    List<byte[]> packets = new ArrayList<>(anyPackets());
    byte[] model = sent.get(random.nextInt(sent.size() / 51) * 51);
    double time = ByteBuffer.wrap(model).getInt(10) + 0.5;
    packets.add(
        Wire.pus(
            random.nextBoolean() ? 901 : Telemetry.apid(model), 9000, time, 250, 1, new byte[2]));
    Path bad = Files.write(newName(), Telemetry.store(packets));
    story.add("bad store " + bad.getFileName());
    deliver(newName());
    Cli.ok(job(List.of("daily"), mission));
    rotateOut();
    if (random.nextBoolean()) {
      Files.delete(bad);
    }
    List<Object> command =
        new ArrayList<>(List.of("withdraw", output, "--store", bad.getFileName()));
    Cli trial = Cli.run(Stream.concat(command.stream(), Stream.of("--dry-run")).toArray());
    if (trial.err().contains("may have given some of the same packets")) {
      command.addAll(List.of("--force", "--input", archive, everything));
    }
    if (!trial.err().contains("unknown store") || !isPruned()) {
      mayDie(command.toArray());
    }
    if (random.nextBoolean() || isPruned()) {
      Files.deleteIfExists(bad);
    }
    runAndCheck();
    Files.deleteIfExists(bad);
  }

  private void prune() throws IOException {
    runAndCheck();
    LocalDate before = LocalDate.of(2025, 3, 1).plusDays(random.nextInt(2));
    List<String> days =
        new Products(output, null).rows("select distinct date from $l0_packets order by 1");
    if (before.isAfter(LocalDate.parse(days.get(days.size() - 1)).minusDays(1))) {
      return;
    }
    level0Before = Collections.max(List.of(level0Before, before));
    if (random.nextBoolean()) {
      mayDie("prune", output, "--before", before, "--keep", "l0");
    } else {
      prunedBefore = Collections.max(List.of(prunedBefore, before));
      mayDie("prune", output, "--before", before);
    }
  }

  /** The folder is lost some time after its backup. */
  private void restore() throws IOException {
    runAndCheck();
    Path backup = folder.resolve("backup-" + names++);
    for (String name :
        List.of(
            "l0_packets",
            "_manifests",
            "_settings",
            random.nextBoolean() ? "_changes" : "l0_rejects")) {
      Folders.copy(output.resolve(name), backup.resolve(name));
    }
    if (random.nextBoolean()) {
      deliver(newName());
      Cli.ok(job(List.of("daily"), mission));
      follower.catchUp();
    }
    story.add("restore " + Folders.files(backup).size() + " files");
    Folders.delete(output);
    Folders.copy(backup, output);
    Cli.ok(job(List.of("daily"), mission));
    runAndCheck();
  }

  /**
   * Harms one of the folder's own files, perhaps after a kill. A run that names it gets it back.
   */
  private void damage() throws IOException {
    if (random.nextBoolean()) {
      deliver(newName());
      die(job(anyJob(), mission));
    }
    Map<String, List<Path>> own =
        Folders.files(output).stream()
            .collect(
                Collectors.groupingBy(
                    file -> output.relativize(file).getName(0).toString(),
                    TreeMap::new,
                    Collectors.toList()));
    own.keySet().removeIf(name -> !name.startsWith("_"));
    if (own.isEmpty()) {
      return;
    }
    List<Path> files = List.copyOf(own.values()).get(random.nextInt(own.size()));
    Path file = files.get(random.nextInt(files.size()));
    byte[] sound = Files.readAllBytes(file);
    byte[] harmed = sound.clone();
    if (random.nextBoolean() || sound.length == 0) {
      story.add("delete " + file);
      Files.delete(file);
    } else {
      story.add("flip a bit of " + file);
      harmed[random.nextInt(harmed.length)] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, harmed);
    }
    Cli run = Cli.run(job(List.of("daily"), mission));
    if (run.status() != 0) {
      story.add(run.err());
      assertThat(run.err())
          .contains(output.resolve(output.relativize(file).getName(0)).toString())
          .doesNotContain("internal");
      Files.write(file, sound);
    }
    runAndCheck();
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
    List<Object> words = new ArrayList<>(command);
    words.addAll(List.of("--output", output));
    if (!configured || !withMission.equals(mission)) {
      words.addAll(List.of("--input", archive, "--mission", withMission));
    }
    return words.toArray();
  }

  private void runAndCheck() throws IOException {
    Cli run = Cli.run(job(anyJob(), mission));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).doesNotContain("level 0 has lost");
    if (!auxiliary.isEmpty()) {
      // Only daily takes newer files to the days whose stores have gone.
      Cli.ok(job(List.of("daily"), mission));
    }
    List<Object> options = new ArrayList<>(List.of("--mission", mission));
    auxiliary.forEach((option, file) -> options.addAll(List.of(option, file)));
    Products model =
        Cli.process(everything, Files.createTempDirectory(folder, "model"), options.toArray());
    Products actual =
        new Products(Folders.copy(output, Files.createTempDirectory(folder, "actual")), null);
    leaveOutPruned(model, true);
    leaveOutPruned(actual, false);
    actual.assertSameRowsAs(model);
    Cli.ok("verify", output);
    follower.catchUp();
    assertThat(Cli.run(job(List.of("daily"), mission)).out()).startsWith("Nothing was built");
    if (!isPruned()) {
      rotateOut();
      assertThat(Cli.run(job(List.of("daily", "--dry-run"), mission)).out())
          .startsWith("0 days due");
    }
  }

  /** What is left of the gaps and of the join may or may not have seen the pruned days. */
  private void leaveOutPruned(Products products, boolean isModel) {
    for (String table : products.tables()) {
      for (Path file : Folders.files(products.root().resolve(table))) {
        LocalDate day = LocalDate.parse(file.getParent().getFileName().toString().substring(5));
        boolean pruned =
            day.getYear() > 1970
                && day.isBefore(table.startsWith("l0_") ? prunedBefore : level0Before);
        boolean doubtful =
            !prunedBefore.equals(LocalDate.MIN)
                && (table.equals("l0_gaps")
                    || (table.startsWith("l1_") && day.equals(prunedBefore)));
        assertThat(pruned && !isModel).as(file + " is pruned").isFalse();
        if (pruned || doubtful) {
          Folders.delete(file.getParent());
        }
      }
      if (Folders.files(products.root().resolve(table)).isEmpty()) {
        Folders.delete(products.root().resolve(table));
      }
    }
  }
}
