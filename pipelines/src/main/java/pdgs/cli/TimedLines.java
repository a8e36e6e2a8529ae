package pdgs.cli;

import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Starts each line with its UTC time, for a log that adds none. */
final class TimedLines extends Writer {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z '", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private final Writer out;
  private boolean inLine;

  TimedLines(Writer out) {
    this.out = out;
  }

  @Override
  public synchronized void write(char[] text, int from, int length) throws IOException {
    for (int i = from; i < from + length; i++) {
      if (!inLine) {
        out.write(TIME.format(Instant.now()));
      }
      out.write(text[i]);
      inLine = text[i] != '\n';
    }
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
