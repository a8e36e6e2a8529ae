/** Only the released name of the handle of a store. */
package pdgs.framing;
