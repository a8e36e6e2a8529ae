/** Each telecommand's outcome, from the verification reports of PUS service 1. */
package pdgs.level1.telecommands;
