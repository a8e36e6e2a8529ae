/**
 * Guesses where packets lie when no checksum or declared layout says: in bare bytes, and in a
 * channel's frames.
 */
package pdgs.ingest.search;
