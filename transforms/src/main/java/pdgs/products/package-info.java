/**
 * The product tree: whole files made from parts, their manifests, and how they replace earlier
 * ones.
 */
package pdgs.products;
