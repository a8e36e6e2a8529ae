package pdgs.link;

/**
 * What an AOS frame's header does not say of it.
 *
 * @param insertZone bytes between the header and the packet zone's pointer
 * @param trailer bytes between the packet zone and any CRC
 */
public record AosLayout(int insertZone, int trailer) {
  public static final AosLayout PLAIN = new AosLayout(0, 0);
}
