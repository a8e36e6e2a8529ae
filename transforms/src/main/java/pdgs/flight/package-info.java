/** The spacecraft's orbit and attitude, as physics with no tables. */
package pdgs.flight;
