/**
 * Packet definitions in other tools' formats. Each format is a subpackage, behind {@link
 * pdgs.mission.definitions.DefinitionFormat}.
 */
package pdgs.mission.definitions;
