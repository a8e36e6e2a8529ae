/** Finds a packet where a checksum or a frame's pointer vouches for it. */
package pdgs.ingest.packet;
