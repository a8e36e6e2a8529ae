/** Scans stores and published level 0, split by split, and records what each split holds. */
package pdgs.level0.index;
