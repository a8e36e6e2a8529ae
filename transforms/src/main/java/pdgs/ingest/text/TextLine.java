package pdgs.ingest.text;

import java.util.regex.Pattern;

/**
 * A line, or a part of one that is too long to hold.
 *
 * @param number counted from 1
 * @param starts whether the line starts with this part
 * @param ends whether it ends with it
 */
record TextLine(String text, long number, boolean starts, boolean ends) {
  /** A mark that touches a digit may be a packet's number, an empty column, or damage. */
  private static final Pattern COMMENT_LINE = Pattern.compile("\\s*+([#;%]|//|--)(?!\\d)");

  private static final Pattern COMMENT = Pattern.compile("\\s(#|//)(?!\\d)");

  /** The text before any comment. */
  String content() {
    if (starts && COMMENT_LINE.matcher(text).lookingAt()) {
      return "";
    }
    boolean marked = text.indexOf('#') >= 0 || text.indexOf('/') >= 0;
    return marked ? COMMENT.split(text, 2)[0] : text;
  }
}
