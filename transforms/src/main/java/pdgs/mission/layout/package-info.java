/**
 * The one model of a packet's fields. The decoder, the encoder, table schemas and the column
 * reference all come from it.
 */
package pdgs.mission.layout;
