/** ExoMars NOMAD: its UVIS frames and files, its simulation and its pictures. */
package pdgs.instruments.nomad;
