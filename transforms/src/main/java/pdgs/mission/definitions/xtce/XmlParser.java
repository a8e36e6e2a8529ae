package pdgs.mission.definitions.xtce;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import pdgs.base.Failure;
import pdgs.base.Text;

/**
 * Parses XML into {@link Xml}. With no DOCTYPE there can be no entity, so nothing outside the text
 * is ever read.
 */
final class XmlParser extends DefaultHandler {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_ELEMENTS = 500_000;
  private static final int MAX_SHARED_VALUES = 1 << 16;

  private final String path;
  private final Deque<Xml> open = new ArrayDeque<>();
  private final Map<String, String> sharedValues = new HashMap<>();

  /** The open element's text, up to its first child. */
  private final StringBuilder text = new StringBuilder();

  private @Nullable Xml root;
  private @Nullable Locator locator;
  private int elements;

  private XmlParser(String path) {
    this.path = path;
  }

  static Xml parse(String path, String text) {
    XmlParser handler = new XmlParser(path);
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(new InputSource(new StringReader(text)), handler);
    } catch (SAXParseException e) {
      String cause = String.valueOf(e.getMessage());
      throw new Failure(
          path
              + ":"
              + e.getLineNumber()
              + ": "
              + (cause.contains("disallow-doctype-decl")
                  ? "a DOCTYPE is refused, as are entities; remove it"
                  : "not well-formed XML: " + cause));
    } catch (SAXException | IOException | ParserConfigurationException e) {
      throw new Failure(path + " cannot be read as XML: " + e.getMessage(), e);
    }
    return requireNonNull(handler.root);
  }

  @Override
  public void setDocumentLocator(Locator given) {
    locator = given;
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes attributes) {
    Xml parent = open.peek();
    Xml element =
        new Xml(name, path, requireNonNull(locator).getLineNumber(), parent, compact(attributes));
    if (open.size() == MAX_DEPTH || ++elements > MAX_ELEMENTS) {
      throw element.error(
          "a file may have "
              + Text.count(MAX_ELEMENTS, "element")
              + ", nested "
              + MAX_DEPTH
              + " deep, at most");
    }
    if (uri.equals("http://www.w3.org/2001/XInclude")) {
      throw element.unsupported("XInclude");
    }
    if (parent == null) {
      root = element;
    } else {
      endText(parent);
      parent.children.add(element);
    }
    open.push(element);
  }

  @Override
  public void endElement(String uri, String name, String qualified) {
    endText(open.pop());
  }

  private void endText(Xml element) {
    if (element.children.isEmpty() && !text.isEmpty()) {
      element.setText(text.toString());
      text.setLength(0);
    }
  }

  /** Attributes are most of a file's memory, and most of their values repeat. */
  private Map<String, String> compact(Attributes attributes) {
    Map<String, String> all = new HashMap<>();
    for (int i = 0; i < attributes.getLength(); i++) {
      String value = attributes.getValue(i).strip();
      if (sharedValues.size() < MAX_SHARED_VALUES) {
        sharedValues.putIfAbsent(value, value);
      }
      all.put(attributes.getQName(i), sharedValues.getOrDefault(value, value));
    }
    return Map.copyOf(all);
  }

  @Override
  public void characters(char[] chars, int start, int length) {
    if (open.getFirst().children.isEmpty()) {
      text.append(chars, start, length);
    }
  }
}
