/** Text that spells a store's bytes, and text that does not. It knows nothing of packets. */
package pdgs.ingest.text;
