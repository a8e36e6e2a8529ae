/**
 * Missions as data: which packets exist, how they are framed and timed, and what their fields mean.
 */
package pdgs.mission;
