/** The telemetry tables of a SCOS-2000 database (MIB). */
package pdgs.mission.definitions.mib;
