package pdgs.ingest.store;

import pdgs.ingest.packet.PacketSink;
import pdgs.ingest.text.Notation;
import pdgs.storage.FileInput;

/** Reads a store that is written as text: its scanner sees only the bytes that the text spells. */
final class TextSource implements PacketSource {
  private final PacketStore store;
  private final Notation notation;
  private final PacketSource scanner;
  private long inputBytes;

  TextSource(PacketStore store, Notation notation, PacketSource scanner) {
    this.store = store;
    this.notation = notation;
    this.scanner = scanner;
  }

  /** A scan that stops short is a trial of the container, on which the text has no bearing. */
  @Override
  public ScanPoint scanTo(long until, PacketSink sink) {
    if (until < Long.MAX_VALUE) {
      return scanner.scanTo(until, sink);
    }
    try (FileInput text = store.decompressed()) {
      TextAccount account = new TextAccount(store.file().location(), notation, text, sink);
      ScanPoint end = scanner.scanTo(until, account);
      inputBytes = account.finish(scanner.bytesRead());
      return end;
    }
  }

  @Override
  public long bytesRead() {
    return inputBytes;
  }

  @Override
  public void close() {
    scanner.close();
  }
}
