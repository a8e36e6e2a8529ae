/** The body's attitude from star trackers: screening and fusion. */
package pdgs.flight.attitude;
