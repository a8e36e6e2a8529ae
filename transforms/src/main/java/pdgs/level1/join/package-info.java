/** Joins attitude with the orbit, a window of time at a time, and writes their tables. */
package pdgs.level1.join;
