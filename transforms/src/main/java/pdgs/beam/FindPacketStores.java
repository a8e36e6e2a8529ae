package pdgs.beam;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import pdgs.framing.Store;
import pdgs.storage.InputFile;
import pdgs.storage.InputFinder;

/**
 * Lists files, folders and globs, as the graph is built, and tells from each file's content how to
 * read it.
 */
public final class FindPacketStores extends PTransform<PBegin, PCollection<Store>> {
  private record Ranked(int rank, InputFile file) implements Serializable {}

  private final transient List<InputFile> files;

  private final Settings settings;

  public FindPacketStores(Settings settings, String... inputs) {
    this(settings, InputFinder.find(List.of(inputs), List.of()).all());
  }

  /** For the command line; not part of the public API. */
  public FindPacketStores(Settings settings, List<InputFile> files) {
    this.settings = settings;
    this.files = files;
  }

  @Override
  public PCollection<Store> expand(PBegin begin) {
    List<Ranked> ranked =
        IntStream.range(0, files.size())
            .mapToObj(rank -> new Ranked(rank, files.get(rank)))
            .toList();
    return Steps.perGroup(
        Steps.create(begin, "Files", ranked, Ranked.class, Stage.READING),
        "Probe",
        each -> "" + each.rank,
        Store.class,
        one -> {
          Steps.done(Stage.READING, 1);
          Ranked input = one.get(0);
          return settings.reading(
              input.file,
              () -> Store.probe(input.rank, input.file, settings.mission(), settings.format()));
        });
  }
}
