/** Rows of values, for people and for scripts. */
package pdgs.text;
