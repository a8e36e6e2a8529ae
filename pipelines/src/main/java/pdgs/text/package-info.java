/** Rows as aligned text and CSV, and JSON. */
package pdgs.text;
