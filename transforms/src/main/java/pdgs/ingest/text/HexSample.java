package pdgs.ingest.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** A text's first lines but for comments, and the ways in which they may spell bytes. */
public final class HexSample {
  private static final int CHARACTERS = 64 << 10;
  private static final int MAX_LINES = 100_000;

  /** A dump takes five characters for each byte, and a short packet with a long label more. */
  private static final int MAX_CHARACTERS_A_BYTE = 16;

  private final List<TextLine> lines;

  private HexSample(List<TextLine> lines) {
    this.lines = lines;
  }

  public static HexSample of(InputStream file) {
    TextLines text = new TextLines(file);
    List<TextLine> lines = new ArrayList<>();
    try {
      int length = 0;
      for (TextLine line = text.next();
          line != null && length < CHARACTERS && line.number() < MAX_LINES;
          line = text.next()) {
        if (!line.content().isBlank()) {
          lines.add(line);
          length += line.text().length();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new HexSample(lines);
  }

  /** At least one, the likeliest first. */
  public List<Notation> notations() {
    List<HexDump> dumps = HexDump.candidates(lines);
    return dumps.isEmpty()
        ? List.of(LineSurvey.layout(lines, false), LineSurvey.layout(lines, true))
        : List.copyOf(dumps);
  }

  /** Whether a fair part of the text spells bytes in that way, and not in decimal digits alone. */
  public boolean isPlausible(Notation notation) {
    byte[] text = lines.stream().map(TextLine::text).collect(joining("\n")).getBytes(ISO_8859_1);
    try (InputStream in = new DecodedStream(notation, new ByteArrayInputStream(text))) {
      byte[] bytes = in.readNBytes(text.length);
      boolean letters = false;
      for (byte each : bytes) {
        letters |= (each & 0xF) > 9 || (each & 0xF0) > 0x90;
      }
      return letters && bytes.length >= text.length / MAX_CHARACTERS_A_BYTE;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
