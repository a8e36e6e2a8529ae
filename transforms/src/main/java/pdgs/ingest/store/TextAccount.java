package pdgs.ingest.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import pdgs.base.FileFailure;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.ingest.packet.PacketSink;
import pdgs.ingest.packet.Reception;
import pdgs.ingest.packet.RejectReason;
import pdgs.ingest.text.DecodedText;
import pdgs.ingest.text.Notation;
import pdgs.ingest.text.TextDecoder;
import pdgs.mission.PacketKind;
import pdgs.storage.FileInput;
import pdgs.storage.Location;

/**
 * Passes on what a scanner finds in a text's bytes, and accounts for the rest of the text. What is
 * not decoded is a reject, and so is a packet that it interrupts; all else is framing.
 *
 * <p>It decodes the text a second time, in step with what the scanner reports. The scanner reads
 * far ahead, so to keep the bad lines that it has passed would take memory without limit.
 */
final class TextAccount implements PacketSink {
  private static final int MAX_REJECT = 1 << 20;

  private final Location file;
  private final Notation notation;
  private final FileInput text;
  private final TextDecoder passages;
  private final PacketSink sink;
  private final ByteArrayOutputStream undecoded = new ByteArrayOutputStream();

  private long decoded;
  private long repeated;

  /** Rejected text takes up offsets, so that no two records share one. */
  private long rejected;

  private long faults;
  private long firstFault;

  TextAccount(Location file, Notation notation, FileInput text, PacketSink sink) {
    this.file = file;
    this.notation = notation;
    this.text = text;
    this.sink = sink;
    passages = notation.read(text);
  }

  @Override
  public void packet(
      PacketKind kind,
      byte[] data,
      int at,
      int length,
      long offset,
      @Nullable Reception reception) {
    long place = place(offset);
    long faultsBefore = faults;
    follow(offset + length);
    if (faults == faultsBefore) {
      sink.packet(kind, data, at, length, place, reception);
    } else {
      sink.reject(RejectReason.TRUNCATED, data, at, length, place);
    }
  }

  @Override
  public void reject(RejectReason reason, byte[] data, int at, int length, long offset) {
    sink.reject(reason, data, at, length, place(offset));
  }

  @Override
  public void count(Measure measure, long count) {
    sink.count(measure, count);
  }

  @Override
  public void note(String note) {
    sink.note(note);
  }

  /** Reports the rest, and returns the input's size. */
  long finish(long scanned) {
    follow(Long.MAX_VALUE);
    if (decoded != scanned) {
      throw new FileFailure(
          file.path(), "cannot read " + file + ": it changed as it was read; run again");
    }
    if (faults > 0 && notation.spellsBytes()) {
      sink.note(
          Text.count(faults, "line")
              + " could not be read as hexadecimal bytes, from line "
              + firstFault
              + "; see not_hex in l0_rejects");
    }
    if (decoded == 0 && faults == 0 && notation.spellsBytes()) {
      sink.note("holds no hexadecimal bytes at all");
    }
    long input = text.bytesRead() + repeated;
    sink.count(Measure.FRAMING_BYTES, input - decoded - rejected);
    return input;
  }

  private long place(long offset) {
    follow(offset + 1);
    return offset + rejected;
  }

  /** Reads on until the text has spelt this many bytes. */
  private void follow(long bytes) {
    try {
      while (decoded < bytes) {
        DecodedText passage = passages.next();
        if (passage == null) {
          rejectText();
          text.transferTo(OutputStream.nullOutputStream());
          return;
        }
        take(passage);
      }
    } catch (IOException e) {
      throw new FileFailure(file.path(), "cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  private void take(DecodedText passage) {
    if (passage.kind == DecodedText.Kind.FAULT) {
      firstFault = faults++ == 0 ? passage.line : firstFault;
      if (undecoded.size() + passage.bytes.length > MAX_REJECT) {
        rejectText();
      }
      undecoded.writeBytes(passage.bytes);
      return;
    }
    rejectText();
    decoded += passage.bytes.length;
    repeated += passage.kind == DecodedText.Kind.REPEAT ? passage.bytes.length : 0;
  }

  private void rejectText() {
    int length = undecoded.size();
    if (length > 0) {
      RejectReason reason = notation.spellsBytes() ? RejectReason.NOT_HEX : RejectReason.NO_HEADER;
      sink.reject(reason, undecoded.toByteArray(), 0, length, decoded + rejected);
      rejected += length;
      undecoded.reset();
    }
  }
}
