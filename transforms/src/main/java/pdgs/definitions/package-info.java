/** Reads XTCE files and CSV field lists into the model of {@code pdgs.layout}. */
package pdgs.definitions;
