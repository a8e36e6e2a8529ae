package pdgs.storage;

import java.io.Serializable;

/**
 * What a ZIP's directory says of one file: enough to read it without the directory.
 *
 * @param count how many files the ZIP holds
 * @param name its path in the ZIP, made unique
 * @param offset of its local header
 * @param method of compression, by its number in the ZIP format
 */
public record ZipMember(
    Location zip,
    long zipSize,
    int count,
    String name,
    long offset,
    int method,
    boolean encrypted,
    long packedSize,
    long size,
    long crc)
    implements Serializable {}
