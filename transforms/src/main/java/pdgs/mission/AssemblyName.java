package pdgs.mission;

/**
 * An assembly, as a mission file names it. The instruments say which there are.
 *
 * @param origin the file and line, for messages
 */
public record AssemblyName(String name, String origin) {}
