/** The jobs: what happens before a pipeline runs, and after. */
package pdgs.job;
