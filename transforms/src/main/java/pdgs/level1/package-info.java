/**
 * Level 1: attitude and orbit, gathered by their own times into windows, and joined a window at a
 * time.
 */
package pdgs.level1;
