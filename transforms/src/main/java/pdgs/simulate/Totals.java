package pdgs.simulate;

/** How much was written. */
public record Totals(int stores, long packets, long bytes) {
  Totals plus(Totals other) {
    return new Totals(stores + other.stores, packets + other.packets, bytes + other.bytes);
  }
}
