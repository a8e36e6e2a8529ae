package pdgs.ingest.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * The XML in which ESA's data dissemination system answers a request for raw packets:
 *
 * <pre>{@code
 * ResponsePart / Response / PktRawResponse / PktRawResponseElement* / Packet
 * }</pre>
 *
 * Each {@code Packet} is hexadecimal, and starts with the control system's own header.
 */
public record EddsReply() implements Notation {
  /** Several times the largest packet, with its header. */
  private static final int MAX_ELEMENT = 1 << 20;

  public static boolean starts(byte[] head) {
    return XmlEvents.elements(head).stream().anyMatch(name -> name.startsWith("PktRawResponse"));
  }

  @Override
  public TextDecoder read(InputStream file) {
    XmlEvents events = new XmlEvents(file);
    return () -> next(events);
  }

  private static @Nullable DecodedText next(XmlEvents events) throws IOException {
    for (XMLStreamReader at = events.next(); at != null; at = events.next()) {
      long line = at.getLocation().getLineNumber();
      if (at.isStartElement() && XmlEvents.name(at).equals("Packet")) {
        String digits = digits(events, line);
        return digits.length() % 2 == 0 && digits.chars().allMatch(HexFormat::isHexDigit)
            ? DecodedText.data(HexFormat.of().parseHex(digits), line)
            : DecodedText.fault(digits, line);
      }
    }
    return null;
  }

  /** The text of the element just started, without white space. */
  private static String digits(XmlEvents events, long line) throws IOException {
    StringBuilder digits = new StringBuilder();
    for (XMLStreamReader at = events.next(); at != null && !at.isEndElement(); at = events.next()) {
      if (at.isCharacters() || at.getEventType() == XMLStreamConstants.CDATA) {
        at.getText().chars().filter(c -> c > ' ').forEach(c -> digits.append((char) c));
      }
      if (at.isStartElement()
          || at.getEventType() == XMLStreamConstants.ENTITY_REFERENCE
          || digits.length() > MAX_ELEMENT) {
        throw new IOException(
            "the Packet at line "
                + line
                + " is not plain hexadecimal of up to 1 MiB; ask EDDS for raw packets");
      }
    }
    return digits.toString();
  }

  @Override
  public String describe(String container) {
    return container + ", in an EDDS reply";
  }
}
