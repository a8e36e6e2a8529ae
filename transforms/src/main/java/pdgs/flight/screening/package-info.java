/**
 * Finds the outliers among redundant units' samples, whatever they measure: each unit's are cut
 * into arcs that hang together, and the arcs that one motion can pass through are kept.
 */
package pdgs.flight.screening;
