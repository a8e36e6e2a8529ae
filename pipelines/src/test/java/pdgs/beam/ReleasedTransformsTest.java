package pdgs.beam;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pdgs.framing.Store;
import pdgs.level0.IndexedStore;
import pdgs.level0.PacketBatch;
import pdgs.products.ProductFile;
import pdgs.products.StagedProducts;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.table.Output;
import pdgs.testing.Cli;
import pdgs.testing.Products;

/** A job as it was written against the first release, with every element's type named. */
class ReleasedTransformsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "testdata/reference/damaged/archive, testdata/reference/damaged/mission.yaml",
    "testdata/nomad, nomad"
  })
  void oneByOneTheyGiveTheCommandsFiles(String input, String mission) throws IOException {
    Settings settings = Settings.of(mission, folder.resolve("scratch").toString());
    Pipeline pipeline = Pipeline.create();
    PCollection<Store> stores = pipeline.apply(new FindPacketStores(settings, input));
    PCollection<IndexedStore> indexed = stores.apply(new IndexPacketStores(settings));
    PCollection<PacketBatch> batches = indexed.apply(new BatchPackets(settings));
    PCollection<Output> telemetry = batches.apply(new DecodePackets(settings));
    PCollection<StagedProducts> staged =
        PCollectionList.of(batches.apply(new BuildLevel0(settings)))
            .and(telemetry)
            .and(telemetry.apply(new JoinAttitudeOrbit(settings)))
            .and(batches.apply(new ReassembleItems(settings)))
            .apply(new AssembleDays(settings));
    Handover<StagedProducts> result =
        Handover.of(
            staged, StagedProducts.class, new Scratch(Location.of(folder.toString()), false));
    pipeline.run().waitUntilFinish();

    Path tree = folder.resolve("tree");
    for (ProductFile file : result.take().get(0).files()) {
      file.staged().renameTo(Location.of(tree.resolve(file.path()).toString()));
    }
    new Products(tree, null)
        .assertSameRowsAs(Cli.process(input, folder.resolve("command"), "--mission", mission));
  }
}
