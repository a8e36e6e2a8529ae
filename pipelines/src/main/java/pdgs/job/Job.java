package pdgs.job;

import java.util.List;
import java.util.SortedMap;
import java.util.UUID;
import pdgs.base.Failure;
import pdgs.base.Tally;
import pdgs.beam.BuildProducts;
import pdgs.beam.FindPacketStores;
import pdgs.beam.Settings;
import pdgs.framing.FormatHints;
import pdgs.level0.Sizes;
import pdgs.level1.Level1Settings;
import pdgs.mission.MissionSource;
import pdgs.products.ProductTree;
import pdgs.products.StagedProducts;
import pdgs.storage.InputFile;
import pdgs.storage.InputFinder;
import pdgs.storage.Scratch;

/**
 * Builds products from an archive. Nothing that readers see changes until everything has been
 * written.
 */
public record Job(
    List<String> inputs,
    ProductTree products,
    MissionSource mission,
    FormatHints format,
    Level1Settings level1,
    Sizes sizes,
    Runner runner) {
  public Summary process() {
    List<InputFile> files = InputFinder.find(inputs, products.ownFolders());
    if (files.isEmpty()) {
      throw new Failure("there is no file in " + String.join(", ", inputs) + "; check --input");
    }
    Scratch scratch = new Scratch(products.work().child(UUID.randomUUID().toString()));
    try {
      Settings settings = new Settings(mission, format, level1, scratch, sizes);
      StagedProducts staged =
          runner.run(
              pipeline ->
                  pipeline
                      .apply(new FindPacketStores(settings, files))
                      .apply(new BuildProducts(settings)),
              StagedProducts.class,
              scratch);
      Summary summary = new Summary(mission, level1, files, staged);
      summary.check();
      SortedMap<Integer, Tally> tallies = staged.tally().byDay();
      staged
          .byDay()
          .forEach(
              (day, ofDay) ->
                  products.publish(
                      day,
                      ofDay,
                      Manifest.of(
                          day, mission, level1, ofDay, tallies.getOrDefault(day, new Tally())),
                      scratch));
      return summary;
    } finally {
      scratch.folder().delete();
      products.work().deleteIfEmpty();
    }
  }
}
