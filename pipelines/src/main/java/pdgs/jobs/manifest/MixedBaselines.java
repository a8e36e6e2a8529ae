package pdgs.jobs.manifest;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.jobs.job.Setting;
import pdgs.mission.file.MissionSource;
import pdgs.products.ProductTree;
import pdgs.storage.FileInput;
import pdgs.storage.Location;
import pdgs.text.Json;

/**
 * Tells whether a folder's days were made in different ways. It reads only the start of each
 * manifest.
 */
public final class MixedBaselines {
  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * @param files the mission's name if it is built in, or else the hashes of its files
   * @param inForce the hash of the mission; empty where an earlier release wrote the manifest
   * @param dated the mission has periods, so its days differ by right
   */
  private record Making(String label, String files, String inForce, boolean dated, String level1) {
    Optional<String> difference(Making other) {
      if (!label.equals(other.label)) {
        return Optional.of("labels, " + name() + " and " + other.name());
      }
      boolean sameMission =
          files.equals(other.files)
              || dated
              || other.dated
              || (!inForce.isEmpty() && inForce.equals(other.inForce));
      return !sameMission
          ? Optional.of("missions or definitions")
          : level1.equals(other.level1) ? Optional.empty() : Optional.of("--max-gap or --gravity");
    }

    private String name() {
      return label.isEmpty() ? "none" : "'" + Text.printable(Text.shortened(label)) + "'";
    }
  }

  private MixedBaselines() {}

  /**
   * Names two days that differ, and how. A manifest that cannot be read is left to other checks.
   */
  public static Optional<String> find(ProductTree products, Predicate<LocalDate> chosen) {
    Map<Making, LocalDate> firstDays = new LinkedHashMap<>();
    products.days(products.manifests().name()).stream().filter(chosen).toList().parallelStream()
        .flatMap(day -> read(products.manifest(day)).map(making -> Map.entry(making, day)).stream())
        .forEachOrdered(each -> firstDays.putIfAbsent(each.getKey(), each.getValue()));
    for (Map.Entry<Making, LocalDate> one : firstDays.entrySet()) {
      for (Map.Entry<Making, LocalDate> other : firstDays.entrySet()) {
        Optional<String> difference = one.getKey().difference(other.getKey());
        if (difference.isPresent()) {
          return Optional.of(
              "mixed baselines: "
                  + one.getValue()
                  + " and "
                  + other.getValue()
                  + " have different "
                  + difference.get());
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Making> read(Location manifest) {
    try (FileInput in = manifest.open(0);
        JsonParser json = JSON.createParser(in)) {
      String label = "";
      json.nextToken();
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        JsonNode value = JSON.readTree(json);
        label = key.equals("baseline") ? value.asText("") : label;
        if (key.equals("settings")) {
          return Optional.of(making(label, value));
        }
      }
      return Optional.empty();
    } catch (IOException | Failure unreadable) {
      return Optional.empty();
    }
  }

  private static Making making(String label, JsonNode settings) {
    String name = settings.path("mission").asText("");
    return new Making(
        label,
        (MissionSource.isBuiltIn(name) ? name : "")
            + Json.texts(settings.path("files")).stream().sorted().toList()
            + settings.path("definition_version").asInt(),
        settings.path("in_force").path(Setting.MISSION.key()).asText(""),
        settings.path("dated").asBoolean(),
        settings.path("max_gap").asDouble() + " " + settings.hasNonNull("gravity"));
  }
}
