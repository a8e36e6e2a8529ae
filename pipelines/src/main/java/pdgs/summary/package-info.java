/** What a run tells its user. */
package pdgs.summary;
