package pdgs.flight.orbit;

import java.util.List;

/** The eight frames of an orbit. A crosses the equator northwards, and the rest follow round. */
public final class FrameLetters {
  public static final List<String> ALL = List.of("A", "B", "C", "D", "E", "F", "G", "H");

  private FrameLetters() {}

  /** The frame's place in {@link #ALL}, where two latitudes part the frames. */
  public static int index(List<Double> latitudes, double latitude, boolean ascending) {
    int band =
        (Math.abs(latitude) >= latitudes.get(1)
                ? 2
                : Math.abs(latitude) >= latitudes.get(0) ? 1 : 0)
            * (latitude < 0 ? -1 : 1);
    return Math.floorMod(ascending ? band : 4 - band, ALL.size());
  }
}
