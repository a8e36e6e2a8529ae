/** Finds a mission's packets in bytes, and finds the next one after damage. */
package pdgs.packet;
