/** Looking into one store, with no pipeline. */
package pdgs.tools.inspect;
