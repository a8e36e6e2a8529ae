/** Guesses a store's encoding and container from a sample, where the user has not said. */
package pdgs.ingest.detect;
