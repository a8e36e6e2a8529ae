package pdgs.framing;

import java.io.Serializable;

/**
 * The element that passes from {@code FindPacketStores} to {@code IndexPacketStores}. Beam users'
 * code may name it.
 */
public interface Store extends Serializable {}
