/** Reads mission files, which are YAML, into the model. */
package pdgs.mission.file;
