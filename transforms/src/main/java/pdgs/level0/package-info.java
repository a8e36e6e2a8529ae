/**
 * Level 0 is an external merge sort. Each split of a store is scanned once into sorted extents in
 * the scratch folder; extents are then merged, a batch at a time, into ordered packets with no
 * duplicates.
 */
package pdgs.level0;
