package pdgs.ingest.text;

import java.io.ByteArrayInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads XML as a stream, in bounded memory, with no DTD and no entities but the standard five. */
final class XmlEvents {
  private static final int MAX_DEPTH = 64;

  /** The parser holds a whole tag, comment or CDATA section. */
  private static final int MAX_EVENT = 1 << 20;

  private final Characters text;
  private @Nullable XMLStreamReader parser;
  private long eventStart;
  private int depth;

  XmlEvents(InputStream file) {
    text = new Characters(file);
  }

  /** The elements that start in a file's first bytes; none, if it is no XML. */
  static List<String> elements(byte[] head) {
    List<String> names = new ArrayList<>();
    try {
      if (TextSigns.isMostlyText(head)) {
        XmlEvents events = new XmlEvents(new ByteArrayInputStream(head));
        for (XMLStreamReader at = events.next(); at != null; at = events.next()) {
          if (at.isStartElement()) {
            names.add(name(at));
          }
        }
      }
      return names;
    } catch (IOException endOfWhatIsXml) {
      return names;
    }
  }

  /** An element's name, without any prefix. */
  static String name(XMLStreamReader at) {
    return at.getLocalName().substring(at.getLocalName().indexOf(':') + 1);
  }

  /** The parser at its next event, or null at the end. */
  @Nullable XMLStreamReader next() throws IOException {
    try {
      if (parser == null) {
        parser = open();
      }
      if (!parser.hasNext()) {
        return null;
      }
      eventStart = text.count();
      int event = parser.next();
      depth += event == XMLStreamConstants.START_ELEMENT ? 1 : 0;
      depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
      if (depth > MAX_DEPTH) {
        throw new IOException("its XML is nested over " + MAX_DEPTH + " deep; check the file");
      }
      return parser;
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof IOException limit && isOverLimit()) {
        throw limit;
      }
      Location where = e.getLocation();
      throw new IOException(
          "its XML is damaged or cut short"
              + (where == null ? "" : " at line " + where.getLineNumber())
              + "; fetch the file again, or mend it",
          e);
    }
  }

  void skipToEnd() throws IOException {
    while (next() != null) {
      // Only its soundness matters.
    }
  }

  private boolean isOverLimit() {
    return text.count() - eventStart > MAX_EVENT;
  }

  /** XML allows no blank line before its declaration, but editors leave them. */
  private Reader fromFirstMark() throws IOException {
    PushbackReader rest = new PushbackReader(text);
    int first = rest.read();
    while (Character.isWhitespace(first) && !isOverLimit()) {
      first = rest.read();
    }
    if (first >= 0) {
      rest.unread(first);
    }
    return rest;
  }

  private XMLStreamReader open() throws IOException, XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // An excerpt of a reply may have lost the declaration of its prefix.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    return factory.createXMLStreamReader(
        new FilterReader(fromFirstMark()) {
          @Override
          public int read(char[] into, int at, int length) throws IOException {
            if (isOverLimit()) {
              throw new IOException("its XML has a tag or comment of over 1 MiB; check the file");
            }
            return super.read(into, at, length);
          }
        });
  }
}
