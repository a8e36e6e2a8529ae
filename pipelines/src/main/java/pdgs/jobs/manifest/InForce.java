package pdgs.jobs.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Map;
import pdgs.jobs.job.Job;
import pdgs.jobs.job.Setting;
import pdgs.text.Json;
import pdgs.time.UsedTimes;

/**
 * The settings that bore on a day.
 *
 * @param times of its own packets, their time fields, and what it read of other days
 * @param reader as {@link Job#readerDigest(UsedTimes)} gave it
 */
public record InForce(UsedTimes times, Map<Setting, String> digests, String reader) {
  static ObjectNode json(Job job, LocalDate day, UsedTimes times) {
    ObjectNode json =
        Json.object()
            .put("from_gps_ns", times.from())
            .put("to_gps_ns", times.to())
            .put("untimed", times.untimed())
            .put("reader", job.readerDigest(times));
    for (Setting setting : Setting.values()) {
      json.put(setting.key(), job.digest(setting, day, times));
    }
    return json;
  }

  static InForce read(JsonNode json) {
    Map<Setting, String> digests = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      // An earlier release knew fewer settings, and had each of the others empty.
      digests.put(setting, json.path(setting.key()).asText(Job.shortDigest("")));
    }
    return new InForce(
        new UsedTimes(
            json.path("from_gps_ns").asLong(),
            json.path("to_gps_ns").asLong(),
            json.path("untimed").asBoolean()),
        digests,
        json.path("reader").asText());
  }

  public boolean differs(Setting setting, Job job, LocalDate day) {
    return !job.digest(setting, day, times).equals(digests.get(setting));
  }
}
