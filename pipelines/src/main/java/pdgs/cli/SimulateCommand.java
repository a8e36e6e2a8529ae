package pdgs.cli;

import java.time.Duration;
import java.time.LocalDateTime;
import pdgs.base.Text;
import pdgs.ingest.store.Container;
import pdgs.instruments.Instruments;
import pdgs.mission.Mission;
import pdgs.mission.file.MissionSource;
import pdgs.simulate.Downlink;
import pdgs.simulate.Link;
import pdgs.simulate.Scenario;
import pdgs.simulate.Simulator;
import pdgs.simulate.Totals;
import pdgs.storage.Location;
import pdgs.text.Json;
import pdgs.time.GpsTime;
import pdgs.time.UtcTime;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    description = "Writes a seeded archive of any length, with optional faults.")
final class SimulateCommand implements Runnable {
  private static final int MAX_DAYS = 3660;

  @Spec CommandSpec command;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description = "The stores go to DIR/archive, and their mission file beside it.")
  String output = "";

  @Option(
      names = "--start",
      paramLabel = "TIME",
      converter = TimeArguments.Time.class,
      description = "UTC. Default: 2025-03-01T00:00:00.")
  UtcTime start = UtcTime.of(LocalDateTime.of(2025, 3, 1, 0, 0));

  @Option(
      names = "--duration",
      paramLabel = "SPAN",
      converter = TimeArguments.Span.class,
      description = "Such as 90s, 1h30m or 1d. Default: 10min.")
  Duration duration = Duration.ofMinutes(10);

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same bytes. Default: 1.")
  long seed = 1;

  @Option(
      names = "--faults",
      description = "Add outages, faulty and noisy units, overlapping dumps and damage.")
  boolean faults;

  @Option(names = "--science", description = "Add the instruments' science, 15 GB a day.")
  boolean science;

  @Option(
      names = "--all-reports",
      description = "Add a packet of every other layout, once a minute.")
  boolean allReports;

  @Option(
      names = "--format",
      paramLabel = "packets|annotated|frames|cadu",
      description = "The stores' container. Default: packets.")
  Container container = Container.PACKETS;

  @Option(
      names = "--link",
      paramLabel = "x_band|s_band|aos",
      description = "The kind of frame. Default: x_band.")
  Link link = Link.X_BAND;

  @Option(names = "--json", description = "Print the totals as JSON.")
  boolean json;

  @Mixin MissionOptions mission = new MissionOptions();

  @Override
  public void run() {
    if (duration.toSeconds() < 1 || duration.toDays() > MAX_DAYS) {
      throw new ParameterException(
          command.commandLine(), "--duration must lie from 1s to " + MAX_DAYS + "d");
    }
    MissionSource source = mission.source();
    Mission simulated = source.mission();
    if (container == Container.LEVEL_0) {
      throw new ParameterException(
          command.commandLine(), "--format must be packets, annotated, frames or cadu");
    }
    boolean spacePackets =
        simulated.catalogue().types().stream()
            .flatMap(type -> type.kind().format().header().stream())
            .anyMatch(field -> field.name().equals("sequence_flags"));
    if (container != Container.PACKETS && !spacePackets) {
      throw new ParameterException(
          command.commandLine(), "--format: only space packets go in containers");
    }
    long from =
        start.isInRange()
            ? Math.floorDiv(start.gpsNs(simulated.utc()), GpsTime.SECOND) * GpsTime.SECOND
            : GpsTime.NONE;
    if (from <= simulated.clock().gpsNs(0) || start.date().getYear() > 2100) {
      throw new ParameterException(
          command.commandLine(), "--start must lie after the mission clock's epoch, and by 2100");
    }
    Totals totals =
        Simulator.write(
            source,
            Instruments.simulation(simulated),
            new Scenario(
                from,
                duration.toNanos(),
                seed,
                faults,
                science,
                allReports,
                new Downlink(container, link)),
            Location.of(output));
    if (json) {
      command
          .commandLine()
          .getOut()
          .print(
              Json.text(
                  Json.object()
                      .put("packets", totals.packets())
                      .put("stores", totals.stores())
                      .put("bytes", totals.bytes())));
      return;
    }
    command
        .commandLine()
        .getOut()
        .println(
            "Wrote "
                + Text.count(totals.packets(), "packet")
                + " in "
                + Text.count(totals.stores(), "store")
                + ", "
                + Text.count(totals.bytes(), "byte")
                + ", to "
                + output);
  }
}
