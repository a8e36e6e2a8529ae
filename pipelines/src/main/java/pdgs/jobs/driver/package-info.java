/** The jobs: the program that starts pipelines, and publishes what they stage. */
package pdgs.jobs.driver;
