package pdgs.flight.orbit;

import pdgs.flight.geometry.State;

/** What an ephemeris gives for one time. */
record Fix(PositionStatus status, State state, double error) {
  static final Fix MISSING = new Fix(PositionStatus.MISSING, null, Double.NaN);

  static Fix at(Ephemeris ephemeris, long time) {
    EphemerisStates one = new EphemerisStates(1);
    ephemeris.at(new long[] {time}, 1, one);
    return new Fix(one.status(0), one.states.has(0) ? one.states.get(0) : null, one.errors[0]);
  }
}
