/** The orbit from navigation solutions: screening, interpolation and bridging. */
package pdgs.flight.orbit;
