package pdgs.mission.file;

import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.scanner.Constant;

/**
 * A whole text for SnakeYAML's scanner. Its own reader copies all of an unfinished token for each
 * thousand characters, which is quadratic in a long value or comment.
 */
final class YamlText extends StreamReader {
  private final int[] points;
  private int index;
  private int documentStart;
  private int line;
  private int column;

  YamlText(String text) {
    super("");
    points = new int[text.codePointCount(0, text.length())];
    for (int i = 0, at = 0; i < points.length; at += Character.charCount(points[i++])) {
      points[i] = text.codePointAt(at);
      if (!isPrintable(points[i])) {
        throw new YAMLException("special characters are not allowed");
      }
    }
  }

  @Override
  public Mark getMark() {
    return new Mark("", index, line, column, points, index);
  }

  @Override
  public void forward() {
    forward(1);
  }

  @Override
  public void forward(int length) {
    for (int i = 0; i < length && index < points.length; i++) {
      int point = points[index++];
      if (Constant.LINEBR.has(point) || (point == '\r' && peek() != '\n')) {
        line++;
        column = 0;
      } else if (point != 0xFEFF) {
        column++;
      }
    }
  }

  @Override
  public int peek() {
    return peek(0);
  }

  @Override
  public int peek(int ahead) {
    return index + ahead < points.length ? points[index + ahead] : 0;
  }

  @Override
  public String prefix(int length) {
    return new String(points, index, Math.min(length, points.length - index));
  }

  @Override
  public String prefixForward(int length) {
    String prefix = prefix(length);
    forward(length);
    return prefix;
  }

  @Override
  public int getColumn() {
    return column;
  }

  @Override
  public int getLine() {
    return line;
  }

  @Override
  public int getIndex() {
    return index;
  }

  @Override
  public int getDocumentIndex() {
    return index - documentStart;
  }

  @Override
  public void resetDocumentIndex() {
    documentStart = index;
  }
}
