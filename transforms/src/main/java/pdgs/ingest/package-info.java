/**
 * From files to packets. {@code store}, {@code packet} and {@code text} read a form that is known;
 * {@code detect} and {@code search} guess.
 */
package pdgs.ingest;
