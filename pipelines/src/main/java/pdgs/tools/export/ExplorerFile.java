package pdgs.tools.export;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.flight.geometry.EarthOrientation;
import pdgs.instruments.ExplorerProducts;

/**
 * An Earth Explorer orbit or attitude file, of schema version 2.3. The series is read once for the
 * header, and again as it is written.
 */
public final class ExplorerFile {
  private final Level1Series series;
  private final DataBlock block;
  private final long longestStep;
  private final FixedHeader header;
  private final List<String> caveats;
  private Epoch first = new Epoch(0, 0);
  private Epoch last = first;
  private long count;
  private long inLeapSeconds;
  private long breaks;

  /**
   * @param mission null for the name of the products' own, if that is known
   */
  public ExplorerFile(
      Level1Series series,
      EarthOrientation earth,
      @Nullable String mission,
      @Nullable String fileClass,
      int version) {
    this.series = series;
    block = series.kind() == Level1Series.Kind.ORBIT ? new OrbitBlock(earth) : new AttitudeBlock();
    series.check();
    longestStep = series.longestStep();
    series.read(List.of(), (epoch, row) -> survey(epoch));
    if (count == 0) {
      throw series.nothing();
    }
    caveats =
        Caveats.of(
            series,
            series.kind() == Level1Series.Kind.ORBIT || !earth.name().isEmpty() ? earth : null,
            false);
    Optional<ExplorerProducts> known =
        ExplorerMission.of(series.selection().products()).map(ExplorerMission::names);
    String ofClass = fileClass == null ? "OPER" : fileClass;
    header =
        new FixedHeader(
            String.join(
                "_",
                known.map(ExplorerProducts::prefix).orElse("XXX"),
                ofClass,
                block.type(),
                Times.compact(Times.floor(first.micros())),
                Times.compact(Times.ceiling(last.micros())),
                FixedHeader.versionText(version)),
            block.description(),
            block.notes()
                + caveats.stream()
                    .map(caveat -> " Caution: " + caveat + ".")
                    .collect(Collectors.joining()),
            mission == null ? known.map(ExplorerProducts::mission).orElse("UNKNOWN") : mission,
            ofClass,
            block.type(),
            version,
            first.micros(),
            last.micros(),
            Instant.now());
  }

  private void survey(Epoch epoch) {
    if (epoch.isInLeapSecond()) {
      inLeapSeconds++;
      return;
    }
    if (count++ == 0) {
      first = epoch;
    } else if (epoch.gpsNs() - last.gpsNs() > longestStep) {
      breaks++;
    }
    last = epoch;
  }

  /** The name that its header gives it. */
  public String fileName() {
    return header.name() + ".EOF";
  }

  public void write(PrintWriter out) {
    out.print(
        FixedHeader.DECLARATION
            + "<Earth_Explorer_File xmlns=\"http://eop-cfi.esa.int/CFI\" schemaVersion=\"2.3\">\n"
            + "  <Earth_Explorer_Header>\n"
            + (header.xml() + block.variableHeader()).indent(4)
            + "  </Earth_Explorer_Header>\n  <Data_Block type=\"xml\">\n"
            + block.opening(count, longestStep));
    series.read(
        block.columns(),
        (epoch, row) -> {
          if (!epoch.isInLeapSecond()) {
            out.print(block.entry(epoch, row));
          }
        });
    out.print(block.closing() + "  </Data_Block>\n</Earth_Explorer_File>\n");
    out.flush();
  }

  /** What the user must know of what was written. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(caveats);
    warnings.addAll(block.warnings());
    if (inLeapSeconds > 0) {
      warnings.add(
          "left out "
              + Text.count(inLeapSeconds, "epoch")
              + " in a leap second, since ESA's schema has no second 60");
    }
    if (breaks > 0) {
      warnings.add(
          "the file has "
              + Text.count(breaks, "step")
              + " of over "
              + BigDecimal.valueOf(longestStep / 1_000_000, 3).stripTrailingZeros().toPlainString()
              + " s, which a reader may interpolate across");
    }
    return warnings;
  }
}
