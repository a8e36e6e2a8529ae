/** The command line. */
package pdgs.cli;
