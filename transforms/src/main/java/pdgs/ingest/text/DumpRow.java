package pdgs.ingest.text;

/** A line of a dump. The last one may have an offset and no bytes. */
final class DumpRow {
  final TextLine line;
  final long offset;
  final byte[] bytes;

  DumpRow(TextLine line, long offset, byte[] bytes) {
    this.line = line;
    this.offset = offset;
    this.bytes = bytes;
  }
}
