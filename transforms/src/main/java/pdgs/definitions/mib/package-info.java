/** The telemetry tables of a SCOS-2000 database (MIB). */
package pdgs.definitions.mib;
