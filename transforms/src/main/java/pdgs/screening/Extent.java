package pdgs.screening;

/** The first and last of some samples that hang together, and how many they are. */
record Extent(int first, int last, int count) {
  Extent with(Extent other) {
    return new Extent(
        Math.min(first, other.first), Math.max(last, other.last), count + other.count);
  }
}
