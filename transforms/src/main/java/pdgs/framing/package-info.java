/** Finds the packets in a store's bytes, and finds the next one after damage. */
package pdgs.framing;
