package pdgs.decode;

import pdgs.mission.layout.Field;

/**
 * A field as it stands in one packet.
 *
 * @param path its name, after those of any groups that hold it
 * @param raw a number's raw value, or a time's GPS time
 * @param firstBit from the packet's start
 */
public record FoundField(String path, Field field, long raw, long firstBit, long bits) {}
