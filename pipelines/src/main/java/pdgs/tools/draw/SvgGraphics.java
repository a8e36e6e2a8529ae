package pdgs.tools.draw;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** Batik's SVG, with the segments of a line, which XChart draws one by one, as one path. */
final class SvgGraphics extends SVGGraphics2D {
  private final Path2D path = new Path2D.Double();

  /** As the graphics were at the path's first segment. */
  private @Nullable Graphics2D pen;

  private SvgGraphics(SVGGeneratorContext context) {
    super(context, false);
  }

  static SvgGraphics blank() {
    try {
      SVGGeneratorContext context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      context.setPrecision(1);
      context.setComment(null);
      return new SvgGraphics(context);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void draw(Shape shape) {
    if (!(shape instanceof Line2D line)) {
      flush();
      super.draw(shape);
      return;
    }
    if (pen == null
        || !pen.getColor().equals(getColor())
        || !pen.getStroke().equals(getStroke())
        || !Objects.equals(pen.getClipBounds(), getClipBounds())
        || !pen.getTransform().equals(getTransform())) {
      flush();
      pen = (Graphics2D) create();
    }
    path.append(line, line.getP1().equals(path.getCurrentPoint()));
  }

  @Override
  public void fill(Shape shape) {
    flush();
    super.fill(shape);
  }

  private void flush() {
    if (pen != null) {
      pen.draw(path);
      path.reset();
      pen = null;
    }
  }

  String finish(int width, int height) {
    flush();
    Element root = getRoot();
    root.setAttribute("class", "plot");
    root.setAttribute("viewBox", "0 0 " + width + " " + height);
    root.setAttribute("width", Integer.toString(width));
    root.setAttribute("height", Integer.toString(height));
    StringWriter text = new StringWriter();
    try {
      stream(root, text, false, false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().substring(text.toString().indexOf("<svg"));
  }
}
