/**
 * The public Java API: Beam transforms, and the {@link pdgs.beam.Settings} that they take. Their
 * elements are references to files in the scratch folder, to be passed from one transform to the
 * next.
 */
package pdgs.beam;
