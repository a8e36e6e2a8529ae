package pdgs.flight.screening;

/** The first and last of some samples that hang together, and how many they are. */
record Portion(int first, int last, int count) {
  Portion with(Portion other) {
    return new Portion(
        Math.min(first, other.first), Math.max(last, other.last), count + other.count);
  }
}
