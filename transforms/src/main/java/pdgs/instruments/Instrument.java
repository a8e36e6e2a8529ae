package pdgs.instruments;

import java.util.List;
import java.util.Optional;
import pdgs.level1.assembly.Assembly;
import pdgs.mission.Catalogue;
import pdgs.simulate.Simulation;

/**
 * All that an instrument needs which a mission file cannot say. Each is a subpackage, and is listed
 * in {@code META-INF/services}. No other code names one.
 */
public interface Instrument {
  /** The built-in mission that has it. */
  String mission();

  /** Its tables whose items span packets. */
  default List<Assembly> assemblies() {
    return List.of();
  }

  /** Its simulation, if that suits this mission's layouts. */
  default Optional<Simulation> simulation(Catalogue layouts) {
    return Optional.empty();
  }

  /** Its Earth Explorer products. */
  default Optional<ExplorerProducts> explorerProducts() {
    return Optional.empty();
  }

  /** What {@code image} and the report show of it. */
  default List<Picture> pictures() {
    return List.of();
  }
}
