package pdgs.mission.definitions;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Document;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.storage.FileInput;
import pdgs.storage.InputFile;
import pdgs.storage.Location;
import pdgs.storage.ZipDirectory;

/** Reads definition files, and tells their encoding and format from their content. */
public final class Definitions {
  public static final int MAX_BYTES = 32 << 20;

  private static final int MAX_FILES = 10_000;
  private static final Pattern DECLARED =
      Pattern.compile("<\\?xml[^>]*?encoding\\s*=\\s*[\"']([^\"']+)");
  private static final List<DefinitionFormat> FORMATS =
      ServiceLoader.load(DefinitionFormat.class, DefinitionFormat.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private Definitions() {}

  /** The text, in the encoding that a byte-order mark shows or else that XML declares. */
  private static String decode(String path, byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    String charset =
        switch (start) {
          case "0000feff", "fffe0000" -> "UTF-32";
          case "0000003c" -> "UTF-32BE";
          case "3c000000" -> "UTF-32LE";
          default ->
              declared(
                  bytes,
                  start.equals("4c6fa794")
                      ? Charset.forName("IBM037")
                      : StandardCharsets.ISO_8859_1);
        };
    if (charset == null) {
      return Text.decode(bytes);
    }
    try {
      return Text.decode(
          new String(bytes, Charset.forName(charset)).getBytes(StandardCharsets.UTF_8));
    } catch (IllegalArgumentException e) {
      throw new Failure(path + ":1: unknown encoding '" + charset + "'; save the file as UTF-8", e);
    }
  }

  /**
   * Editors leave a declaration of Unicode in place when they save otherwise, so there the bytes
   * decide.
   */
  private static @Nullable String declared(byte[] bytes, Charset family) {
    Matcher found = DECLARED.matcher(new String(bytes, 0, Math.min(bytes.length, 200), family));
    return found.lookingAt() && !Text.lower(found.group(1)).startsWith("utf")
        ? found.group(1)
        : null;
  }

  public static DefinitionFormat formatOf(Source source) {
    return FORMATS.stream()
        .filter(format -> format.recognises(source.files().get(0)))
        .findFirst()
        .orElseThrow();
  }

  /** Reads a file; or from a folder or a ZIP, the files of the first format that has any there. */
  public static List<Document> read(String path) {
    Location location = new Location(path);
    Location.Status status = location.status();
    if (status != null && status.isFolder()) {
      return choose(
          path,
          location.filesBelow().stream()
              .flatMap(
                  entry ->
                      Stream.ofNullable(entry.status())
                          .map(its -> InputFile.of(entry.location().name(), entry.location(), its)))
              .toList());
    }
    if (status != null && ZipDirectory.isZip(InputFile.of(path, location, status))) {
      return choose(path, ZipDirectory.members(InputFile.of(path, location, status)));
    }
    return List.of(new Document(path, decode(path, location.readAll(MAX_BYTES))));
  }

  private static List<Document> choose(String path, List<InputFile> all) {
    for (DefinitionFormat format : FORMATS) {
      List<InputFile> wanted =
          all.stream()
              .filter(file -> !file.location().path().substring(path.length()).contains("/."))
              .filter(file -> format.wants(Text.lower(file.location().name())))
              .sorted(Comparator.comparing(InputFile::location))
              .toList();
      checkSizes(path, wanted);
      List<Document> own = wanted.stream().map(Definitions::read).filter(format::owns).toList();
      if (!own.isEmpty()) {
        return own;
      }
    }
    throw new Failure(
        path
            + " holds no definitions; give SCOS-2000 tables (.dat), XTCE files (.xml) or field lists (.csv)");
  }

  private static void checkSizes(String path, List<InputFile> files) {
    for (InputFile file : files) {
      if (file.size() > MAX_BYTES) {
        throw new Failure(
            file.location() + " is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
      }
    }
    if (files.size() > MAX_FILES
        || files.stream().mapToLong(InputFile::size).sum() > 2L * MAX_BYTES) {
      throw new Failure(
          path
              + " may hold "
              + Text.count(MAX_FILES, "definition file")
              + ", of "
              + (MAX_BYTES >> 19)
              + " MiB in all, at most");
    }
  }

  private static Document read(InputFile file) {
    byte[] bytes = new byte[(int) file.size()];
    try (FileInput in = file.open(0)) {
      in.readFully(bytes, 0, bytes.length);
      // A ZIP's member is checked when its end is met.
      if (in.read() >= 0) {
        throw new Failure(file.location() + " has grown while it was read; run again");
      }
    }
    return new Document(file.location().path(), decode(file.location().path(), bytes));
  }
}
