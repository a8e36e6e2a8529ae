/** Holding products against their manifests, and against each other. */
package pdgs.tools.check;
