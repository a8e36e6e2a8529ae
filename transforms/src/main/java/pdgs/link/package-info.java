/**
 * Channel coding, transfer frames and virtual channels, after CCSDS 131.0, 132.0 and 732.0. It
 * knows no mission.
 */
package pdgs.link;
