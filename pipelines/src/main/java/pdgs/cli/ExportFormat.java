package pdgs.cli;

import java.util.List;
import java.util.stream.Stream;
import pdgs.base.Text;
import pdgs.tools.export.ChosenPackets;
import pdgs.tools.export.Level1Series;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** What {@code export} writes. */
enum ExportFormat {
  OEM,
  AEM,
  EE_ORBIT,
  EE_ATTITUDE,
  PACKETS,
  EE_LEVEL0,
  STAC;

  /** The options that it takes, besides those that all do. */
  List<String> options() {
    return switch (this) {
      case OEM, AEM -> List.of("--max-gap", "--object-name", "--object-id", "--eop");
      case EE_ORBIT, EE_ATTITUDE ->
          List.of("--max-gap", "--object-name", "--file-class", "--file-version", "--eop");

      case PACKETS -> List.of("--apid");
      case EE_LEVEL0 -> List.of("--apid", "--file-class", "--file-version", "--rest");
      case STAC -> List.of();
    };
  }

  boolean needsOutput() {
    return this == PACKETS || this == EE_LEVEL0 || this == STAC;
  }

  /** Whether a change to a table changes it. */
  boolean reads(String table) {
    return switch (this) {
      case OEM, EE_ORBIT -> table.equals(Level1Series.Kind.ORBIT.table());
      case AEM, EE_ATTITUDE -> table.equals(Level1Series.Kind.ATTITUDE.table());
      case PACKETS, EE_LEVEL0 -> table.equals(ChosenPackets.TABLE);
      case STAC -> true;
    };
  }

  @Override
  public String toString() {
    return Text.lower(name()).replace('_', '-');
  }

  static final class Converter implements ITypeConverter<ExportFormat> {
    @Override
    public ExportFormat convert(String text) {
      return Stream.of(values())
          .filter(format -> format.toString().equals(Text.lower(text)))
          .findFirst()
          .orElseThrow(
              () ->
                  new TypeConversionException("'" + text + "' is not one of " + List.of(values())));
    }
  }
}
