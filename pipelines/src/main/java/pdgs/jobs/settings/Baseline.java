package pdgs.jobs.settings;

import java.util.Map;
import pdgs.base.Failure;
import pdgs.products.ProductTree;

/**
 * What a run makes its products from, besides the stores.
 *
 * @param label for the manifests, or empty
 * @param recorded what the folder had when the run began
 * @param settings the same, with the files that the run was given
 * @param contents those files' bytes, by their hashes
 */
public record Baseline(
    String label, Configuration recorded, Configuration settings, Map<String, byte[]> contents) {
  public static final Baseline NONE =
      new Baseline("", Configuration.NONE, Configuration.NONE, Map.of());

  public boolean isConfigured() {
    return recorded.exists();
  }

  /** Records the settings. The caller holds the folder's lock, and has read its record again. */
  public void save(ProductTree products, Configuration now) {
    if (!now.equals(recorded) && !now.equals(settings)) {
      throw new Failure(
          "the settings of "
              + products.root()
              + " have changed since this run began; run it again");
    }
    if (settings.exists()) {
      settings.write(products, contents);
    }
  }
}
