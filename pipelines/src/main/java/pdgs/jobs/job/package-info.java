/** What a job was asked to do. */
package pdgs.jobs.job;
