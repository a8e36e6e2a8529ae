/** The trackers' mounting, as published level 1 shows it. */
package pdgs.tools.align;
