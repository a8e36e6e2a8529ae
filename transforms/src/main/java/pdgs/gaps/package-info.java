/** Follows each APID's counter, and finds where it breaks. */
package pdgs.gaps;
