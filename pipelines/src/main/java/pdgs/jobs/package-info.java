/**
 * The jobs that build products: {@code plan} chooses days, {@code driver} builds them, and {@code
 * publish} puts them in place.
 */
package pdgs.jobs;
