/**
 * Channel coding and transfer frames, by CCSDS 131.0, 132.0 and 732.0 alone. It knows no mission.
 */
package pdgs.link;
