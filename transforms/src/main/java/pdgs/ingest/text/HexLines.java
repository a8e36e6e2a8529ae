package pdgs.ingest.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lines of hexadecimal, each decoded whole or not at all:
 *
 * <pre>
 * 2025-03-01T12:00:00 TM:   17        08 64 c0 0b ...   OK
 * words                     numbers   bytes             trailer
 * </pre>
 *
 * @param words how many fields the label has, up to the last that is no number
 * @param numbers how many numbers follow those
 * @param trailer how many fields follow the bytes
 * @param joined whether colons or hyphens join the bytes
 * @param glued whether the label touches the bytes
 */
record HexLines(int words, int numbers, int trailer, boolean joined, boolean glued)
    implements Notation {
  /** A packet's header. Fewer bytes after an unusual label are a log's remark. */
  static final int MIN_BYTES = 6;

  @Override
  public TextDecoder read(InputStream file) {
    return new Reading(new TextLines(file));
  }

  @Override
  public String describe(String container) {
    return container + ", in hexadecimal";
  }

  /** The index after the last word. */
  static int wordsOf(List<TextField> fields) {
    int count = fields.size();
    while (count > 0 && !fields.get(count - 1).isWord()) {
      count--;
    }
    return count;
  }

  /** Null if the line does not fit. */
  private byte @Nullable [] decode(TextLine line, List<TextField> all) {
    List<TextField> fields = all.subList(0, Math.max(0, all.size() - (line.ends() ? trailer : 0)));
    if (fields.isEmpty()) {
      return null;
    }
    if (joined) {
      fields.set(fields.size() - 1, fields.get(fields.size() - 1).asBytes());
    }
    int label = line.starts() ? wordsOf(fields) : 0;
    // A long packet may go on in lines that have no label.
    int first = !line.starts() || (label == 0 && words > 0) ? 0 : label + numbers;
    // A damaged byte must not make a label of those before it.
    if (first >= fields.size() || (label > words && !fields.get(label - 1).isMarked())) {
      return null;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (TextField field : fields.subList(first, fields.size())) {
      if (field.size() == 0) {
        return null;
      }
      field.writeTo(bytes);
    }
    return label > 0 && label != words && bytes.size() < MIN_BYTES ? null : bytes.toByteArray();
  }

  private final class Reading implements TextDecoder {
    private final TextLines lines;

    /** Once a part of a long line is no data, the rest cannot be trusted to start on a byte. */
    private boolean spoilt;

    Reading(TextLines lines) {
      this.lines = lines;
    }

    @Override
    public @Nullable DecodedText next() throws IOException {
      for (TextLine line = lines.next(); line != null; line = lines.next()) {
        if (spoilt && !line.starts()) {
          return DecodedText.fault(line.text(), line.number());
        }
        String content = line.content();
        List<TextField> fields = TextField.split(content, glued);
        spoilt = content.length() < line.text().length();
        if (!fields.isEmpty()) {
          byte[] bytes = decode(line, fields);
          spoilt |= bytes == null;
          return bytes == null
              ? DecodedText.fault(line.text(), line.number())
              : DecodedText.data(bytes, line.number());
        }
      }
      return null;
    }
  }
}
