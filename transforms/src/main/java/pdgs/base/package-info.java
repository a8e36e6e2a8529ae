/** Small tools that every other package uses: failures, bits, text and counts. */
package pdgs.base;
