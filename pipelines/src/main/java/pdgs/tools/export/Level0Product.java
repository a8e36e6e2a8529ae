package pdgs.tools.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import pdgs.ingest.packet.Reception;
import pdgs.ingest.store.Annotation;
import pdgs.instruments.ExplorerProducts.Level0Type;
import pdgs.storage.FileOutput;
import pdgs.storage.Location;
import pdgs.tools.export.Frame.Basis;

/** Writes one zipped product: the annotated packets of one type and frame, and then the header. */
final class Level0Product {
  /** What the products of one export have in common. */
  record Issue(ExplorerMission mission, String fileClass, int version, Instant created) {}

  private static final Reception UNKNOWN =
      new Reception(Reception.NO_TIME, Reception.NO_TIME, 0, 0, 0, 0, 0, Reception.NO_FLAG);

  private final Issue issue;
  private final Level0Type type;
  private final Frame frame;
  private final String name;
  private final long first;
  private final FileOutput file;
  private final ZipOutputStream zip;
  private long last;

  /**
   * @param first UTC microseconds of its first packet
   */
  Level0Product(Issue issue, Level0Type type, Frame frame, long first, Location draft) {
    this.issue = issue;
    this.type = type;
    this.frame = frame;
    this.first = first;
    name =
        String.join(
            "_",
            issue.mission.names().prefix(),
            issue.fileClass,
            type.name(),
            Times.compact(Times.floor(first)),
            Times.compact(issue.created),
            frame.label());
    file = draft.create();
    zip = new ZipOutputStream(file);
    zip.setLevel(Deflater.BEST_SPEED);
    startMember(".DBL");
  }

  String fileName() {
    return name + ".ZIP";
  }

  /** An annotation that the packet came with is kept. */
  void add(ChosenPackets.Packet packet, Epoch epoch) {
    Reception how = packet.reception() == null ? UNKNOWN : packet.reception();
    long sensing = how.sensingMicros() == Reception.NO_TIME ? epoch.micros() : how.sensingMicros();
    write(
        Annotation.annotate(
            packet.bytes(),
            how.sensedAt(sensing),
            sensing == epoch.micros() ? epoch.leapMicros() : 0));
    last = epoch.micros();
  }

  void finish() {
    startMember(".HDR");
    write(header().getBytes(UTF_8));
    try {
      zip.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Lets go of the file, finished or not. */
  void abandon() {
    file.close();
  }

  private void startMember(String extension) {
    try {
      zip.putNextEntry(new ZipEntry(name + extension));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(byte[] bytes) {
    try {
      zip.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** It has no namespace, as the mission's archive expects. */
  private String header() {
    FixedHeader fixed =
        new FixedHeader(
            name,
            type.description(),
            notes(),
            issue.mission.names().mission(),
            issue.fileClass,
            type.name(),
            issue.version,
            first,
            last,
            issue.created);
    String main =
        (frame.orbit() == Frame.NO_ORBIT
                ? ""
                : "<orbitNumber>" + frame.orbit() + "</orbitNumber>\n")
            + "<frameID>"
            + frame.letter()
            + "</frameID>\n"
            + time("sensingStartTime", first)
            + time("sensingStopTime", last)
            + (frame.has(Basis.CUT)
                ? ""
                : edge("frameStart", frame.start()) + edge("frameStop", frame.stop()));
    return FixedHeader.DECLARATION
        + "<Earth_Explorer_Header>\n"
        + fixed.xml().indent(2)
        + "  <Variable_Header>\n    <MainProductHeader>\n"
        + main.indent(6)
        + "    </MainProductHeader>\n  </Variable_Header>\n</Earth_Explorer_Header>\n";
  }

  private String notes() {
    return ((frame.orbit() == Frame.NO_ORBIT ? "The orbit number is not known. " : "")
            + (frame.has(Basis.PROPAGATED)
                ? "An edge of the frame is from a propagated orbit. "
                : "")
            + (frame.has(Basis.CUT) ? "The orbit is known for only a part of the frame." : ""))
        .strip();
  }

  private static String time(String element, long micros) {
    return "<" + element + ">UTC=" + Times.micros(micros) + "</" + element + ">\n";
  }

  private String edge(String prefix, Frame.Edge edge) {
    return time(prefix + "Time", issue.mission.utc().micros(edge.gpsNs()))
        + String.format(
            Locale.ROOT,
            """
            <%1$sCoordinates>
              <GeographicCoordinates>
                <geographicLatitude>%2$.6f</geographicLatitude>
                <geographicLongitude>%3$.6f</geographicLongitude>
              </GeographicCoordinates>
            </%1$sCoordinates>
            """,
            prefix,
            edge.place().latitude(),
            edge.place().longitude());
  }
}
