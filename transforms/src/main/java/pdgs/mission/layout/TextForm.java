package pdgs.mission.layout;

import java.nio.charset.Charset;

/**
 * How text lies in a field's bytes.
 *
 * @param terminator the bytes that end it, in hexadecimal, or empty
 * @param lengthBits the size of a count of bytes that comes before it, or zero
 * @param selfSized the field ends where the text does, and its size is only a bound
 */
public record TextForm(Charset charset, String terminator, int lengthBits, boolean selfSized) {}
