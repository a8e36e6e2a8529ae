/** Runs pipelines on the chosen Beam runner, and shows their progress. */
package pdgs.jobs.runner;
