/** Which days a run must build, and what each must read. */
package pdgs.jobs.plan;
