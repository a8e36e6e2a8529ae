package pdgs.tools.export;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.instruments.ExplorerProducts.Level0Type;
import pdgs.storage.Location;

/**
 * Adds level-0 products to a folder. None has its name until all are whole, and none replaces a
 * file. Packets come in time order, so only one frame's products are open.
 */
final class ProductFolder implements AutoCloseable {
  private final Location folder;
  private final Location drafts;
  private final boolean existed;
  private final List<String> earlier;
  private final Level0Product.Issue issue;
  private final Map<Level0Type, Level0Product> open = new HashMap<>();
  private final SortedMap<String, Location> byName = new TreeMap<>();
  private @Nullable Frame frame;

  ProductFolder(Location folder, ExplorerMission mission, String fileClass, int version) {
    this.folder = folder;
    existed = folder.exists();
    drafts = folder.child("_" + UUID.randomUUID() + ".tmp");
    earlier = folder.list().stream().map(Location::name).toList();
    // Only the time of creation tells two exports of a frame apart.
    Instant created = Instant.now();
    while (isTaken(created)) {
      created = created.plusSeconds(1);
    }
    issue = new Level0Product.Issue(mission, fileClass, version, created);
  }

  private boolean isTaken(Instant created) {
    String part = "Z_" + Times.compact(created);
    return earlier.stream().anyMatch(name -> name.contains(part));
  }

  void add(Level0Type type, Frame of, ChosenPackets.Packet packet, Epoch epoch) {
    if (!of.equals(frame)) {
      finishFrame();
      frame = of;
    }
    open.computeIfAbsent(type, key -> start(type, of, epoch)).add(packet, epoch);
  }

  private Level0Product start(Level0Type type, Frame of, Epoch first) {
    Location draft = drafts.child(byName.size() + ".tmp");
    Level0Product product = new Level0Product(issue, type, of, first.micros(), draft);
    if (byName.put(product.fileName(), draft) != null) {
      product.abandon();
      throw new Failure("level 0 is out of time order near " + first + "; run 'pdgs verify'");
    }
    return product;
  }

  private void finishFrame() {
    open.values().forEach(Level0Product::finish);
    open.clear();
  }

  boolean isEmpty() {
    return byName.isEmpty();
  }

  /** How many of the new products the folder already had, but for their time of creation. */
  long repeated() {
    Set<String> had =
        earlier.stream().map(ProductFolder::withoutCreation).collect(Collectors.toSet());
    return byName.keySet().stream()
        .map(ProductFolder::withoutCreation)
        .filter(had::contains)
        .count();
  }

  private static String withoutCreation(String name) {
    return name.replaceFirst("Z_\\d{8}T\\d{6}Z", "");
  }

  /** Gives the products their names, and lists them. */
  List<Location> publish() {
    finishFrame();
    byName.forEach(
        (name, draft) -> {
          draft.sync();
          if (folder.child(name).exists()) {
            throw new Failure(
                folder.child(name)
                    + " has just been written by another export; run this one again");
          }
        });
    byName.forEach((name, draft) -> draft.renameTo(folder.child(name)));
    return byName.keySet().stream().map(folder::child).toList();
  }

  @Override
  public void close() {
    try {
      open.values().forEach(Level0Product::abandon);
    } finally {
      drafts.delete();
      if (!existed) {
        folder.deleteIfEmpty();
      }
    }
  }
}
