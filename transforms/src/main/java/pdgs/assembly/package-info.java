/** Level-1 items that span packets: image windows, CCD frames and downloaded files. */
package pdgs.assembly;
