package pdgs.ingest.text;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows a dump's offsets, which show lines that are missing, short, repeated or padded. */
final class DumpReading implements TextDecoder {
  /** The most that one {@code *} may stand for. */
  private static final int MAX_REPEAT = 1 << 20;

  /** The last group is padded with zeros, to at most this size. */
  private static final int MAX_GROUP = 8;

  private final TextLines lines;
  private final Function<TextLine, @Nullable DumpRow> parser;
  private final Deque<DecodedText> ready = new ArrayDeque<>();

  /** The latest row, which waits for the next offset to confirm its length. */
  private @Nullable DumpRow held;

  private boolean starred;

  DumpReading(TextLines lines, Function<TextLine, @Nullable DumpRow> parser) {
    this.lines = lines;
    this.parser = parser;
  }

  @Override
  public @Nullable DecodedText next() throws IOException {
    while (ready.isEmpty()) {
      TextLine line = lines.next();
      if (line == null) {
        hold(null);
        break;
      }
      if (held != null && line.text().strip().equals("*")) {
        starred = true;
      } else if (!line.content().isBlank()) {
        DumpRow row = parser.apply(line);
        hold(row);
        if (row == null) {
          ready.add(DecodedText.fault(line.text(), line.number()));
        }
      }
    }
    return ready.poll();
  }

  private void hold(@Nullable DumpRow next) {
    if (held != null) {
      // Each packet may have a dump of its own.
      boolean follows = next != null && next.offset > 0;
      release(held, follows ? next : null);
    }
    held = next == null || next.bytes.length == 0 ? null : next;
    starred = false;
  }

  private void release(DumpRow row, @Nullable DumpRow next) {
    long line = row.line.number();
    int length = row.bytes.length;
    long excess = next == null ? 0 : next.offset - row.offset - length;
    if (next != null && next.bytes.length == 0 && isPadding(row.bytes, -excess)) {
      ready.add(DecodedText.data(Arrays.copyOf(row.bytes, (int) (length + excess)), line));
    } else if (excess < 0 || excess % length != 0) {
      ready.add(DecodedText.fault(row.line.text(), line));
    } else {
      ready.add(DecodedText.data(row.bytes, line));
      if (starred && excess > 0 && excess <= MAX_REPEAT) {
        ready.add(
            new DecodedText(DecodedText.Kind.REPEAT, repeat(row.bytes, (int) excess), line + 1));
      } else if (starred || excess > 0) {
        ready.add(DecodedText.fault(starred ? "*" : "", line + 1));
      }
    }
  }

  private static boolean isPadding(byte[] bytes, long count) {
    return count > 0
        && count < Math.min(MAX_GROUP, bytes.length)
        && IntStream.range(bytes.length - (int) count, bytes.length).allMatch(i -> bytes[i] == 0);
  }

  private static byte[] repeat(byte[] row, int length) {
    byte[] bytes = new byte[length];
    for (int at = 0; at < length; at += row.length) {
      System.arraycopy(row, 0, bytes, at, row.length);
    }
    return bytes;
  }
}
