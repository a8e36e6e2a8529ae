package pdgs.beam;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import pdgs.framing.Store;
import pdgs.ingest.detect.StoreDetector;
import pdgs.ingest.detect.StoreFiles;
import pdgs.storage.InputFile;
import pdgs.storage.InputFinder;

/**
 * Lists files, folders, globs and the members of ZIPs, as the graph is built, and tells from each
 * file's content how to read it.
 */
public final class FindPacketStores extends PTransform<PBegin, PCollection<Store>> {

  private final transient List<InputFile> files;

  private final Settings settings;

  public FindPacketStores(Settings settings, String... inputs) {
    this(
        settings,
        StoreFiles.of(InputFinder.find(List.of(inputs), List.of()), settings.format()).all());
  }

  /** For the command line; not part of the public API. */
  public FindPacketStores(Settings settings, List<InputFile> files) {
    this.settings = settings;
    this.files = files;
  }

  @Override
  public PCollection<Store> expand(PBegin begin) {
    return Steps.read(
        begin,
        "Probe",
        files,
        InputFile.class,
        Store.class,
        (rank, file) ->
            settings.reading(
                file,
                () -> StoreDetector.probe(rank, file, settings.mission(), settings.format())));
  }
}
