package pdgs.mission.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import pdgs.flight.geometry.Quaternion;
import pdgs.mission.Catalogue;
import pdgs.mission.LocatedInstrument;
import pdgs.mission.PacketType;
import pdgs.mission.Sampling;
import pdgs.mission.layout.LayoutRules;
import pdgs.time.Utc;

/** Reads a mission file's {@code instruments}. */
final class InstrumentReader {
  private InstrumentReader() {}

  static List<LocatedInstrument> read(
      Node file, Catalogue catalogue, Utc utc, Consumer<String> warnings) {
    List<LocatedInstrument> instruments = new ArrayList<>();
    file.section("instruments")
        .forEach(
            (name, given) -> {
              LayoutRules.checkName(name, given.keyOrigin());
              Node node = given.items() == null ? given : common(given, utc);
              node.allow(
                  "layouts", "boresight", "to_body", "height", "emits", "samples", "assumed");
              List<PacketType> types =
                  node.get("layouts").asList().stream()
                      .flatMap(layout -> SourceFields.named(layout, catalogue).versions().stream())
                      .toList();
              Optional<Node> samples = node.find("samples");
              instruments.add(
                  new LocatedInstrument(
                      name,
                      types.stream().map(type -> type.layout().name()).distinct().toList(),
                      node.find("boresight")
                          .map(list -> Level1Reader.unitVector(list, 3))
                          .map(xyz -> new Vector3D(xyz.get(0), xyz.get(1), xyz.get(2)))
                          .orElse(null),
                      mountings(given, utc),
                      node.find("height")
                          .map(
                              value ->
                                  Level1Reader.within(
                                      value, value.asDouble(), -12_000, 1e6, " metres"))
                          .orElse(0.0),
                      node.flag("emits"),
                      samples
                          .flatMap(each -> SamplingReader.read(each, types, warnings))
                          .orElse(null),
                      // What a built-in mission says of its own geometry is not said of the user's.
                      node.flag("assumed")
                          && (!BuiltInMissions.has(node.get("assumed").file())
                              || samples
                                  .filter(each -> BuiltInMissions.has(each.file()))
                                  .isPresent())));
              checkBoresight(instruments.get(instruments.size() - 1), node, warnings);
            });
    return instruments;
  }

  /** A user who corrects the pointing by the boresight expects the footprints to move too. */
  private static void checkBoresight(
      LocatedInstrument instrument, Node node, Consumer<String> warnings) {
    Vector3D boresight = instrument.boresight();
    Sampling samples = instrument.samples();
    if (boresight == null || samples == null) {
      return;
    }
    List<Quaternion> mountings =
        instrument.mountings().isEmpty()
            ? List.of(Quaternion.IDENTITY)
            : instrument.mountings().stream().map(LocatedInstrument.Mounting::toBody).toList();
    if (Stream.concat(Stream.of(Vector3D.PLUS_K), samples.fixedLines())
        .flatMap(line -> mountings.stream().map(toBody -> toBody.turn(line)))
        .noneMatch(line -> Vector3D.angle(line, boresight) < 1e-4)) {
      warnings.accept(
          node.get("boresight")
              .error(
                  "the boresight of "
                      + instrument.name()
                      + " is neither its z nor a sample's line of sight; it moves only target_*, and the footprints follow to_body and samples")
              .getMessage());
    }
  }

  /** What the entries of an instrument that is a dated list share. */
  private static Node common(Node list, Utc utc) {
    List<Node> rests =
        Timing.periods(list, utc).stream()
            .map(
                period ->
                    period.entry().without("to_body").without("valid_from").without("valid_until"))
            .toList();
    for (Node rest : rests) {
      if (!rest.canonical().equals(rests.get(0).canonical())) {
        throw rest.error("an instrument's dated entries may differ only in to_body");
      }
    }
    return rests.get(0);
  }

  /** An instrument's {@code to_body}, if that is dated entries and not a quaternion. */
  static Optional<Node> datedMountings(Node instrument) {
    return instrument.items() != null
        ? Optional.empty()
        : instrument
            .find("to_body")
            .filter(list -> list.asList().stream().anyMatch(entry -> entry.entries() != null));
  }

  private static List<LocatedInstrument.Mounting> mountings(Node instrument, Utc utc) {
    Optional<Node> dated = datedMountings(instrument);
    dated.ifPresent(
        list ->
            list.asList().forEach(entry -> entry.allow("to_body", "valid_from", "valid_until")));
    if (instrument.items() == null && instrument.find("to_body").isEmpty()) {
      return List.of();
    }
    return Timing.periods(dated.orElse(instrument), utc).stream()
        .map(
            period ->
                new LocatedInstrument.Mounting(
                    Quaternion.of(Level1Reader.unitVector(period.entry().get("to_body"), 4)),
                    period.validity()))
        .toList();
  }
}
