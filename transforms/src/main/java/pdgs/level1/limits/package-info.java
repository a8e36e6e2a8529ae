/** Runs of samples that are out of limits, and their table. */
package pdgs.level1.limits;
