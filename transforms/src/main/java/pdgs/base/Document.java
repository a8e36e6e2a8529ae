package pdgs.base;

import java.io.Serializable;

/** A text file that the user gave, as it travels to workers. */
public record Document(String name, String text) implements Serializable {}
