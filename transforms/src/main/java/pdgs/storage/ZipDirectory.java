package pdgs.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.IOUtils;
import pdgs.base.Failure;
import pdgs.base.Text;

/** Lists the files of a ZIP, and makes sure that the list is whole. */
public final class ZipDirectory {
  private static final int MAX_MEMBERS = 100_000;
  private static final int MAX_DIRECTORY_MIB = 16;
  private static final long MAX_MEMBER_BYTES = 1L << 40;

  /** A local header, the end of an empty ZIP, and the two marks of one written to be split. */
  private static final Set<Integer> FIRST_WORDS =
      Set.of(0x504B0304, 0x504B0506, 0x504B0708, 0x504B3030);

  /** What may follow the directory: its signature, or either end record. */
  private static final Set<Integer> LAST_WORDS = Set.of(0x504B0505, 0x504B0506, 0x504B0606);

  private static final int WORD = Integer.BYTES;

  private final InputFile zip;

  private ZipDirectory(InputFile zip) {
    this.zip = zip;
  }

  /** Whether a file that starts with these bytes is a ZIP. */
  public static boolean startsZip(byte[] head) {
    return head.length >= WORD && FIRST_WORDS.contains(ByteBuffer.wrap(head).getInt());
  }

  public static boolean isZip(InputFile file) {
    byte[] head = new byte[(int) Math.min(file.size(), WORD)];
    try (FileInput in = file.open(0)) {
      in.readFully(head, 0, head.length);
    }
    return startsZip(head);
  }

  public static List<InputFile> members(InputFile zip) {
    ZipDirectory directory = new ZipDirectory(zip);
    try {
      List<ZipArchiveEntry> entries = directory.entries();
      directory.check(entries);
      return directory.files(entries);
    } catch (IOException e) {
      throw zip.location().failure("read", DecompressionError.of("the ZIP", e));
    }
  }

  /** In the order in which they lie. */
  private List<ZipArchiveEntry> entries() throws IOException {
    BlockChannel channel =
        new BlockChannel(
            zip,
            MAX_DIRECTORY_MIB << 20,
            () -> {
              throw tooLarge("its directory is over " + MAX_DIRECTORY_MIB + " MiB");
            });
    try (ZipFile file = open(channel)) {
      // The library stops in silence at the first word that starts no entry.
      ByteBuffer last = ByteBuffer.allocate(WORD);
      IOUtils.readFully(channel.position(channel.position() - WORD), last);
      if (!LAST_WORDS.contains(last.getInt(0))) {
        throw new IOException("its directory breaks off");
      }
      List<ZipArchiveEntry> entries = Collections.list(file.getEntries());
      entries.sort(Comparator.comparingLong(ZipArchiveEntry::getLocalHeaderOffset));
      return entries;
    }
  }

  private static ZipFile open(BlockChannel channel) throws IOException {
    try {
      return ZipFile.builder().setSeekableByteChannel(channel).setIgnoreLocalFileHeader(true).get();
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException("it is cut short, or its directory is unreadable", e);
    }
  }

  private void check(List<ZipArchiveEntry> entries) throws IOException {
    if (entries.size() > MAX_MEMBERS) {
      throw tooLarge("it has over " + Text.count(MAX_MEMBERS, "member"));
    }
    // Two ZIPs end to end, or a cut one that ends with a ZIP inside it, show only the last's.
    long first = entries.isEmpty() ? zip.size() : entries.get(0).getLocalHeaderOffset();
    if (first > (entries.isEmpty() ? 1 << 10 : WORD) && isZip(zip)) {
      throw new IOException("its directory leaves out what it starts with");
    }
    long end = 0;
    for (ZipArchiveEntry entry : entries) {
      if (entry.getSize() > MAX_MEMBER_BYTES) {
        throw tooLarge("a member holds more than 1 TiB");
      }
      // Members that share their bytes would make a small file cost any time at all.
      if (entry.getLocalHeaderOffset() < end
          || entry.getCompressedSize() > zip.size() - entry.getLocalHeaderOffset()) {
        throw new IOException("its members overlap, or run past its end");
      }
      end = entry.getLocalHeaderOffset() + 1 + entry.getCompressedSize();
    }
    if (Expansion.isTooLarge(
        zip.size(), entries.stream().mapToLong(ZipArchiveEntry::getSize).sum(), 1)) {
      throw new Failure("cannot read " + zip.location() + ": " + Expansion.EXCEEDED);
    }
  }

  private List<InputFile> files(List<ZipArchiveEntry> entries) {
    List<ZipArchiveEntry> files =
        entries.stream().filter(entry -> !entry.isDirectory() || entry.getSize() > 0).toList();
    Map<String, Integer> uses = new HashMap<>();
    List<InputFile> members = new ArrayList<>();
    for (ZipArchiveEntry entry : files) {
      // A ZIP that was appended to can hold one name twice.
      String name = entry.getName();
      for (int use = uses.merge(name, 1, Integer::sum);
          use > 1;
          use = uses.merge(name, 1, Integer::sum)) {
        name += "#" + use;
      }
      members.add(
          zip.inside(
              new ZipMember(
                  zip.location(),
                  zip.size(),
                  files.size(),
                  name,
                  entry.getLocalHeaderOffset(),
                  entry.getMethod(),
                  entry.getGeneralPurposeBit().usesEncryption(),
                  entry.getCompressedSize(),
                  entry.getSize(),
                  entry.getCrc())));
    }
    return members;
  }

  private Failure tooLarge(String why) {
    return new Failure(
        "cannot read "
            + zip.location()
            + ": "
            + why
            + ", the most for a ZIP; unzip it, and give the files");
  }
}
