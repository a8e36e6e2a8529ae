/** The one interface behind which each instrument's own code stands. */
package pdgs.instruments;
