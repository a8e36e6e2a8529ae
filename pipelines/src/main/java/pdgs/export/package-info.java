/** Products as CCSDS navigation messages. */
package pdgs.export;
