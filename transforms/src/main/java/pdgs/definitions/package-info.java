/**
 * Packet definitions in other tools' formats. Each format is a subpackage, behind {@link
 * pdgs.definitions.DefinitionFormat}.
 */
package pdgs.definitions;
