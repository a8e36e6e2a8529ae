/** Puts together items that span packets. What an item is, each instrument says. */
package pdgs.level1.assembly;
