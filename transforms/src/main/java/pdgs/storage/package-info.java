/** The one file-system layer: local paths and Hadoop URIs behind {@link pdgs.storage.Location}. */
package pdgs.storage;
