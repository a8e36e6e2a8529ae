package pdgs.jobs.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import pdgs.jobs.job.Job;
import pdgs.jobs.settings.Configuration;
import pdgs.jobs.settings.SettingFiles;
import pdgs.text.Json;
import pdgs.time.Utc;

/**
 * The leap seconds, clock kernels, Earth orientation and gravity field that a day is built with.
 */
public final class AuxiliaryFiles {
  private AuxiliaryFiles() {}

  static ArrayNode json(Job job, LocalDate day) {
    ArrayNode json = Json.array(List.of());
    for (String option : SettingFiles.AUXILIARY) {
      for (Configuration.Copy file : of(job, day, option)) {
        json.addObject()
            .put("option", option)
            .put("path", file.path())
            .put("sha256", file.sha256());
      }
    }
    return json;
  }

  /** The files of an auxiliary option that a day uses. */
  public static List<Configuration.Copy> of(Job job, LocalDate day, String option) {
    List<Configuration.Copy> all = job.baseline().settings().copies(option);
    return option.equals(SettingFiles.EOP) && !all.isEmpty()
        ? job.level1().earthOrientation().nodes((int) day.toEpochDay()).values().stream()
            .distinct()
            .sorted()
            .map(all::get)
            .toList()
        : all;
  }

  /** The auxiliary options that a manifest has files of. Earlier releases kept no list of them. */
  static Set<String> options(JsonNode settings) {
    if (settings.has("auxiliary")) {
      return Json.elements(settings.path("auxiliary"))
          .map(file -> file.path("option").asText())
          .collect(Collectors.toSet());
    }
    Map<String, Boolean> given =
        Map.of(
            SettingFiles.EOP, settings.hasNonNull("eop"),
            SettingFiles.GRAVITY, settings.hasNonNull("gravity"),
            SettingFiles.CLOCK, settings.path("clock").has("file"),
            SettingFiles.LEAP_SECONDS,
                settings.path("last_leap_second").asText().compareTo(lastLeapSecond(Utc.BUILT_IN))
                    > 0);
    return given.keySet().stream().filter(given::get).collect(Collectors.toSet());
  }

  static String lastLeapSecond(Utc utc) {
    return utc.steps().get(utc.steps().size() - 1).date().minusDays(1).toString();
  }
}
