/** ExoMars CaSSIS: its windows and its simulation. */
package pdgs.instruments.cassis;
