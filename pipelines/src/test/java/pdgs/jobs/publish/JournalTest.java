package pdgs.jobs.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.base.Digests;
import pdgs.products.ProductFile;
import pdgs.products.ProductTree;
import pdgs.storage.FolderLock;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.text.Json;

class JournalTest {
  @TempDir Path folder;

  private static Journal stage(ProductTree tree, String... contents) {
    Scratch scratch = new Scratch(tree.work().child("run"), true);
    Map<String, String> files = new LinkedHashMap<>();
    for (String content : contents) {
      Location file = scratch.newFile("part");
      file.write(content.getBytes(UTF_8));
      files.put(file.name(), "l0_packets/date=1970-01-01/" + ProductTree.fileName(files.size()));
    }
    Location manifest = scratch.newFile("manifest");
    manifest.write(new byte[0]);
    Journal journal =
        new Journal(
            tree,
            scratch.folder(),
            List.of(new Journal.Day(LocalDate.EPOCH, files, Set.of(), manifest.name(), false)),
            Map.of(),
            Map.of());
    journal.write();
    return journal;
  }

  private static List<String> contents(ProductTree tree) {
    return tree.files("l0_packets", day -> true).stream().map(file -> file.readText(9)).toList();
  }

  @Test
  void aDayOfSeveralFilesLosesItsStaleOnesAndKeepsThoseAlreadyRenamed() {
    ProductTree tree = new ProductTree(Location.of(folder.toString()));
    try (FolderLock lock = FolderLock.tryAcquire(tree.lock()).orElseThrow()) {
      stage(tree, "a", "b", "c", "d").apply(lock);
      assertThat(contents(tree)).containsExactly("a", "b", "c", "d");

      Journal begun = stage(tree, "e", "f", "g");
      begun.days().get(0).files().entrySet().stream()
          .limit(2)
          .forEach(
              file ->
                  begun.folder().child(file.getKey()).renameTo(tree.root().child(file.getValue())));
      Journal.read(tree, begun.folder()).apply(lock);
      assertThat(contents(tree)).containsExactly("e", "f", "g");

      assertThat(tree.manifest(LocalDate.EPOCH).exists()).isTrue();
    }
  }

  @Test
  void nothingIsFinishedWhileAnyOfItsFilesIsDamagedOrMissing() {
    ProductTree tree = new ProductTree(Location.of(folder.toString()));
    Location work = tree.work().child("run");
    Location part = work.child("part");
    part.write("rows".getBytes(UTF_8));
    Journal journal =
        new Journal(tree, work, new ArrayList<>(), new LinkedHashMap<>(), new HashMap<>());
    journal.add(
        new DayChange(
            LocalDate.EPOCH,
            List.of(new ProductFile("l0_packets", 0, 0, part, 1, 4, Digests.sha256("rows"))),
            Set.of(),
            new TreeSet<>(Set.of("l0_packets")),
            Json.object().put("revision", 1),
            "a new day"));
    journal.add(tree.revisions(), Json.object().put("revisions", 1));
    journal.write();

    assertThat(work.list()).hasSize(4);
    for (Location file : work.list()) {
      byte[] sound = file.readAll(1 << 20);
      file.write(Arrays.copyOf(sound, sound.length - 1));
      assertThatThrownBy(() -> Journal.read(tree, work)).hasMessageContaining(file + " is damaged");
      file.delete();
      assertThatThrownBy(() -> Journal.read(tree, work)).hasMessageContaining(file.path());
      file.write(sound);
    }
    assertThat(Journal.read(tree, work)).isEqualTo(journal);
  }

  @Test
  void theJournalThatAnEarlierReleaseLeftIsFinished() {
    ProductTree tree = new ProductTree(Location.of(folder.toString()));
    Location work = tree.work().child("run");
    work.child("part-1.tmp").write("rows".getBytes(UTF_8));
    work.child("manifest-2.tmp").write("{}".getBytes(UTF_8));
    work.child("journal")
        .write(
            """
            [{"day": "2025-03-01", "manifest": "manifest-2.tmp", "vanishes": false,
              "files": {"part-1.tmp": "l0_packets/date=2025-03-01/part-00000.parquet"}}]
            """
                .getBytes(UTF_8));

    try (FolderLock lock = FolderLock.tryAcquire(tree.lock()).orElseThrow()) {
      Journal.read(tree, work).apply(lock);
    }

    assertThat(contents(tree)).containsExactly("rows");
    assertThat(tree.manifest(LocalDate.of(2025, 3, 1)).readText(9)).isEqualTo("{}");
  }
}
