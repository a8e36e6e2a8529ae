/** Reads a store in a known container, from any point. */
package pdgs.ingest.store;
