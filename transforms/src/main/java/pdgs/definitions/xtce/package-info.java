/** XTCE, after CCSDS 660.0-B. */
package pdgs.definitions.xtce;
