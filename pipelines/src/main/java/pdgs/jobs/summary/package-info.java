/** What a run tells its user. */
package pdgs.jobs.summary;
