/** The lock, scratch space, and replacing days. */
package pdgs.jobs.publish;
