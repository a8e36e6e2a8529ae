/** Charts and images of the products, for the commands and the report. */
package pdgs.tools.draw;
