/** The state and attitude at any time, from published level 1. */
package pdgs.tools.locate;
