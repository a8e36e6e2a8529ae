/** The options and files that a folder keeps. */
package pdgs.jobs.settings;
