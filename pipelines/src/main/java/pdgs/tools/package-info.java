/** The commands that read products or stores, and change neither. */
package pdgs.tools;
