/** The level-1 tables. */
package pdgs.level1;
