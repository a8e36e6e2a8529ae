package pdgs.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.ingest.detect.FormatHints;
import pdgs.ingest.detect.StoreDetector;
import pdgs.ingest.detect.StoreFiles;
import pdgs.ingest.store.PacketStore;
import pdgs.jobs.driver.Checks;
import pdgs.jobs.summary.DefinitionWarnings;
import pdgs.mission.Mission;
import pdgs.storage.InputFile;
import pdgs.storage.InputFinder;
import pdgs.text.Json;
import pdgs.tools.inspect.PacketDump;
import pdgs.tools.inspect.PacketFilter;
import pdgs.tools.inspect.StoreSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "inspect",
    description = "Summarises a store or, given any filter, prints chosen packets field by field.")
final class InspectCommand implements Runnable {
  private static final int MAX_LIMIT = 10_000;

  @Spec CommandSpec command;

  @Parameters(paramLabel = "FILE", description = "A store, or a ZIP of stores.")
  String file = "";

  @Option(
      names = "--apid",
      split = ",",
      paramLabel = "N",
      converter = Decoded.class,
      description = "Packets of these APIDs.")
  List<Integer> apids = new ArrayList<>();

  @Option(
      names = {"--count", "--sequence-count"},
      split = ",",
      paramLabel = "N",
      description = "Packets with these sequence counts.")
  List<Integer> counts = new ArrayList<>();

  @Option(
      names = "--service",
      split = ",",
      paramLabel = "S[,SUB]",
      hideParamSyntax = true,
      description = "Packets of this PUS service, and subtype.")
  List<Integer> service = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "TIME",
      converter = TimeArguments.From.class,
      description = "Packets from this UTC time.")
  @Nullable Long from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      converter = TimeArguments.Until.class,
      description = "Packets up to this one, included.")
  @Nullable Long until;

  @Option(
      names = "--offset",
      paramLabel = "N",
      description = "Packets from this byte of the store.")
  long offset;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "At most this many packets. Default: 10.")
  int limit = 10;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin MissionOptions mission = new MissionOptions();
  @Mixin FormatOptions format = new FormatOptions();

  /** Decimal, or hexadecimal after 0x. */
  static final class Decoded implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("(?i)\\d{1,5}|0x[0-9a-f]{1,4}")) {
        throw new TypeConversionException("'" + text + "' is not an APID");
      }
      return text.matches("\\d+") ? Integer.valueOf(text) : Integer.decode(text);
    }
  }

  @Override
  public void run() {
    if (limit < 1 || limit > MAX_LIMIT || service.size() > 2) {
      throw new ParameterException(
          command.commandLine(),
          "--limit takes 1 to " + MAX_LIMIT + ", and --service one or two numbers");
    }
    Mission definitions = mission.source().mission();
    DefinitionWarnings.of(definitions)
        .forEach(warning -> command.commandLine().getErr().println("warning: " + warning));
    List<InputFile> files = InputFinder.find(List.of(file), List.of()).all();
    if (files.size() != 1) {
      throw new Failure(
          file + " names " + Text.count(files.size(), "file") + "; inspect takes one");
    }
    FormatHints hints = format.hints();
    List<PacketStore> stores =
        StoreFiles.of(files.get(0), hints).stream()
            .map(each -> StoreDetector.probe(0, each, definitions, hints))
            .filter(store -> !store.isFraming())
            .toList();
    if (Stream.of("--apid", "--count", "--service", "--from", "--to", "--offset", "--limit")
        .anyMatch(command.commandLine().getParseResult()::hasMatchedOption)) {
      PacketFilter filter = new PacketFilter(apids, counts, service, from, until, offset);
      show(
          stores.stream()
              .flatMap(store -> PacketDump.find(store, definitions, filter, limit).stream())
              .limit(limit)
              .toList());
      return;
    }
    List<StoreSummary> summaries =
        stores.stream().map(store -> new StoreSummary(store, definitions)).toList();
    Checks.hasPackets(
        definitions.name(), files, summaries.stream().mapToLong(StoreSummary::packets).sum());
    summarise(summaries);
  }

  /** There are several for a ZIP of several stores. */
  private void summarise(List<StoreSummary> summaries) {
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      ArrayNode all = Json.object().arrayNode();
      summaries.forEach(summary -> all.add(summary.json()));
      out.print(Json.text(all.size() == 1 ? all.get(0) : all));
      return;
    }
    summaries.get(0).print(out);
    for (StoreSummary summary : summaries.subList(1, summaries.size())) {
      out.println();
      summary.print(out);
    }
  }

  private void show(List<PacketDump> packets) {
    if (packets.isEmpty()) {
      command
          .commandLine()
          .getErr()
          .println("No packet matches; without filters, inspect lists what the store holds.");
    }
    if (json) {
      ArrayNode all = Json.object().arrayNode();
      packets.forEach(packet -> all.add(packet.json()));
      command.commandLine().getOut().print(Json.text(all));
    } else {
      packets.forEach(packet -> packet.print(command.commandLine().getOut()));
    }
  }
}
