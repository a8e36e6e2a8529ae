/** Seeded, simulated archives. Packets are encoded from the mission's own layouts. */
package pdgs.simulate;
