/** XTCE, after CCSDS 660.0-B. */
package pdgs.mission.definitions.xtce;
