/** The forces on a satellite, and the orbit that they give between solutions. */
package pdgs.flight.dynamics;
