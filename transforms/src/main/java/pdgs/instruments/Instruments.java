package pdgs.instruments;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.level1.assembly.Assembly;
import pdgs.level1.telecommands.Telecommands;
import pdgs.mission.AssemblyName;
import pdgs.mission.Mission;
import pdgs.simulate.Simulation;

/** Finds what the instruments offer. */
public final class Instruments {
  private static final List<Instrument> ALL =
      ServiceLoader.load(Instrument.class, Instrument.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private Instruments() {}

  /** Fails if a mission names an assembly that there is not. */
  public static void check(Mission mission) {
    for (AssemblyName named : mission.assemblies().values()) {
      if (!assemblies().containsKey(named.name())) {
        throw new Failure(
            named.origin() + ": " + Text.unknown("assembly", named.name(), assemblies().keySet()));
      }
    }
  }

  public static Assembly assembly(String name) {
    return requireNonNull(assemblies().get(name));
  }

  private static Map<String, Assembly> assemblies() {
    return Stream.concat(
            Stream.of(Telecommands.ASSEMBLY),
            ALL.stream().flatMap(instrument -> instrument.assemblies().stream()))
        .collect(Collectors.toMap(Assembly::name, assembly -> assembly));
  }

  public static Simulation simulation(Mission mission) {
    return ALL.stream()
        .flatMap(instrument -> instrument.simulation(mission.catalogue()).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new Failure(
                    "mission "
                        + mission.name()
                        + " cannot be simulated; "
                        + ALL.stream()
                            .map(Instrument::mission)
                            .sorted()
                            .collect(Collectors.joining(", "))
                        + " and files that extend them can"));
  }

  /** By the name of the built-in mission that has them. */
  public static Map<String, ExplorerProducts> explorerProducts() {
    return ALL.stream()
        .filter(instrument -> instrument.explorerProducts().isPresent())
        .collect(
            Collectors.toMap(
                Instrument::mission, instrument -> instrument.explorerProducts().orElseThrow()));
  }

  public static List<Picture> pictures() {
    return ALL.stream().flatMap(instrument -> instrument.pictures().stream()).toList();
  }
}
