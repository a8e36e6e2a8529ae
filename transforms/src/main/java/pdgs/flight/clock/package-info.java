/** How far the on-board clock is from GPS time, by its own reports and the receivers' packets. */
package pdgs.flight.clock;
