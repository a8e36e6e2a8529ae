/** The record of how each day was built. */
package pdgs.jobs.manifest;
