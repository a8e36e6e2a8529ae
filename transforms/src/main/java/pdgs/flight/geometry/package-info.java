/**
 * Rotations, the Earth's shape and turning, and the motion of a satellite about it. Lengths are in
 * metres.
 */
package pdgs.flight.geometry;
