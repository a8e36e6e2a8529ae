/** Field lists in CSV, as CCSDSPy reads them. */
package pdgs.mission.definitions.csv;
