/** The containers that packets are stored in, and how they are told apart. */
package pdgs.store;
