/**
 * Time in integers. An instant is a {@code long}: nanoseconds since 1980-01-06 on the GPS scale.
 */
package pdgs.time;
