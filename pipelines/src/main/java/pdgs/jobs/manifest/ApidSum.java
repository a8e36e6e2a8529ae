package pdgs.jobs.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pdgs.text.Json;

/**
 * What one store gave a day of one APID. Once the store has gone, this is the evidence of which
 * packets it shared with others.
 *
 * @param first the GPS time under which the first is filed
 * @param crcs the sum of the packets' CRC-32C
 */
public record ApidSum(long packets, long first, long last, long crcs) {
  public ApidSum plus(ApidSum other) {
    return new ApidSum(
        packets + other.packets,
        Math.min(first, other.first),
        Math.max(last, other.last),
        crcs + other.crcs);
  }

  /** Whether they are of the same packets, by whichever clock those were timed. */
  public boolean isOfSamePackets(@Nullable ApidSum other) {
    return other != null && packets == other.packets && crcs == other.crcs;
  }

  public static ObjectNode json(Map<Integer, ApidSum> apids) {
    ObjectNode json = Json.object();
    new TreeMap<>(apids)
        .forEach(
            (apid, sum) ->
                json.putArray(apid.toString())
                    .add(sum.packets)
                    .add(sum.first)
                    .add(sum.last)
                    .add(sum.crcs));
    return json;
  }

  public static Map<Integer, ApidSum> read(JsonNode json) {
    Map<Integer, ApidSum> apids = new TreeMap<>();
    Json.entries(json)
        .forEach(
            (apid, sum) ->
                apids.put(
                    Integer.valueOf(apid),
                    new ApidSum(
                        sum.path(0).asLong(),
                        sum.path(1).asLong(),
                        sum.path(2).asLong(),
                        sum.path(3).asLong())));
    return apids;
  }
}
