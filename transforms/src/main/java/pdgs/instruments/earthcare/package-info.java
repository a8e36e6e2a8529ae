/** EarthCARE: its simulation, and the picture of MSI. */
package pdgs.instruments.earthcare;
