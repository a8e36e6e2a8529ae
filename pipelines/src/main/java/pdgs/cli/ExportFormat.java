package pdgs.cli;

import java.util.List;
import java.util.stream.Stream;
import pdgs.base.Text;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** What {@code export} writes. */
enum ExportFormat {
  OEM,
  AEM,
  EE_ORBIT,
  EE_ATTITUDE,
  PACKETS,
  EE_LEVEL0;

  /** The options that it takes, besides those that all do. */
  List<String> options() {
    return switch (this) {
      case OEM, AEM -> List.of("--max-gap", "--object-name", "--object-id");
      case EE_ORBIT -> List.of("--max-gap", "--object-name", "--file-class", "--eop");
      case EE_ATTITUDE -> List.of("--max-gap", "--object-name", "--file-class");
      case PACKETS -> List.of("--apid");
      case EE_LEVEL0 -> List.of("--apid", "--file-class", "--rest");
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
