package pdgs.jobs.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pdgs.base.Digests;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.Setting;
import pdgs.jobs.settings.SettingFiles;
import pdgs.mission.AttitudeSource;
import pdgs.mission.OrbitSource;
import pdgs.mission.file.MissionSource;
import pdgs.products.ProductTree;
import pdgs.storage.Location;
import pdgs.text.Json;
import pdgs.time.ClockFile;
import pdgs.time.ClockKernel;
import pdgs.time.UsedTimes;

/** A manifest's {@code settings}. */
public final class ManifestSettings {
  private ManifestSettings() {}

  public static ObjectNode of(Job job, LocalDate day, UsedTimes times) {
    ObjectNode settings = of(job, day).put("dated", job.mission().dated().hasPeriods());
    settings.set("in_force", InForce.json(job, day, times));
    return settings.set("auxiliary", AuxiliaryFiles.json(job, day));
  }

  /**
   * Which of a job's settings that bear on a day are not those that it was built with, in words.
   */
  public static Optional<String> change(Job job, LocalDate day, Manifest manifest) {
    InForce inForce = manifest.inForce();
    List<String> changed = new ArrayList<>();
    if (manifest.mission().definitionVersion() != job.mission().definitionVersion()
        && manifest.mission().hashes().containsAll(job.mission().hashes().values())
        && job.mission().definitionVersion() > 0) {
      changed.add("how pdgs reads the definitions");
    } else if (!manifest.digest().equals(job.digest(day))) {
      boolean hasLevel1 = manifest.tables().stream().anyMatch(table -> table.startsWith("l1_"));
      for (Setting setting : Setting.values()) {
        if (inForce != null
            && (hasLevel1 || !Setting.OF_LEVEL_1.contains(setting))
            && inForce.differs(setting, job, day)) {
          changed.add(setting.words());
        }
      }
      if (inForce == null) {
        changed.add("the settings");
      }
    }
    String label = job.baseline().label();
    if (!label.equals(manifest.baseline()) && (!label.isEmpty() || job.baseline().isConfigured())) {
      changed.add("the label");
    }
    return changed.isEmpty()
        ? Optional.empty()
        : Optional.of("a change of " + String.join(" and ", changed));
  }

  /** The options that a folder's last day was built with, as far as its manifest tells them. */
  public static Map<String, List<String>> options(ProductTree products) {
    return products.days().stream()
        .map(products::manifest)
        .filter(Location::exists)
        .reduce((earlier, later) -> later)
        .flatMap(ManifestSettings::sound)
        .map(ManifestSettings::options)
        .orElse(Map.of());
  }

  private static Optional<JsonNode> sound(Location manifest) {
    try {
      return Optional.of(Manifest.json(manifest));
    } catch (Failure namedByTheNextRun) {
      return Optional.empty();
    }
  }

  /** The built-in mission's name, or the path of the user's file. */
  public static String mission(JsonNode settings) {
    String mission = settings.path("mission").asText("");
    return settings.path("files").properties().stream()
        .map(Map.Entry::getKey)
        .filter(path -> path.endsWith("/" + mission))
        .findFirst()
        .orElse(mission);
  }

  private static Map<String, List<String>> options(JsonNode manifest) {
    JsonNode settings = manifest.path("settings");
    Map<String, String> options = new TreeMap<>();
    options.put("--baseline", manifest.path("baseline").asText(""));
    options.put("--max-gap", settings.path("max_gap").asText(""));
    options.put(SettingFiles.MISSION, mission(settings));
    options.put(SettingFiles.EOP, settings.path("eop").asText(""));
    options.put(SettingFiles.GRAVITY, settings.path("gravity").asText(""));
    options.put(SettingFiles.CLOCK, settings.path("clock").path("file").asText(""));
    settings
        .path("auxiliary")
        .forEach(
            file -> options.putIfAbsent(file.path("option").asText(), file.path("path").asText()));
    return options.entrySet().stream()
        .filter(option -> !option.getValue().isEmpty())
        .collect(Collectors.toMap(Map.Entry::getKey, option -> List.of(option.getValue())));
  }

  /** The keys that do not depend on the day's times. */
  public static ObjectNode of(Job job, LocalDate day) {
    MissionSource mission = job.mission();
    String eop = job.level1().earthOrientation().name();
    String gravity = job.level1().gravity().name();

    ObjectNode settings =
        Json.object()
            .put("digest", job.digest(day))
            .put("reading_digest", job.readerDigest())
            .put("mission", mission.name())
            .put("max_gap", job.level1().maxGapNs(mission.mission()) / 1e9)
            .put("gravity", gravity.isEmpty() ? null : gravity)
            .put("eop", eop.isEmpty() ? null : eop)
            .put(
                "earth_orientation",
                Text.lower(job.level1().earthOrientation().quality((int) day.toEpochDay()).name()))
            .put("last_leap_second", AuxiliaryFiles.lastLeapSecond(mission.utc()));
    OrbitSource orbit = mission.mission().orbit();
    if (orbit != null) {
      settings
          .putObject("orbit")
          .put("period", orbit.periodNs() / 1e9)
          .put("max_residual", orbit.maxResidual());
    }
    AttitudeSource attitude = mission.mission().attitude();
    if (attitude != null) {
      settings.put("nadir", Text.lower(attitude.nadir().name()));
    }
    if (mission.definitionVersion() > 0) {
      settings.put("definition_version", mission.definitionVersion());
    }
    ObjectNode definitions = settings.putObject("files");
    mission.hashes().forEach(definitions::put);
    ClockFile kernel = mission.clockKernel();
    ObjectNode clock =
        settings
            .putObject("clock")
            .put(
                "source",
                kernel != null
                    ? "kernel"
                    : mission.mission().clockIsNominal() ? "nominal epoch" : "synchronised");
    if (kernel != null && mission.mission().clock() instanceof ClockKernel chosen) {
      clock
          .put("file", chosen.name())
          .put("sha256", Digests.sha256(kernel.document().text()))
          .put("id", chosen.id());
    }
    return settings;
  }
}
