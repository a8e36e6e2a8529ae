package pdgs.flight.screening;

/** The first and last of some samples that hang together, and how many they are. */
record Stint(int first, int last, int count) {
  Stint with(Stint other) {
    return new Stint(Math.min(first, other.first), Math.max(last, other.last), count + other.count);
  }
}
