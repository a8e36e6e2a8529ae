/** Products as bare packets, CCSDS navigation messages and Earth Explorer files. */
package pdgs.tools.export;
