package pdgs.cli;

import pdgs.text.RowWriter;
import picocli.CommandLine.Option;

/** How a command prints rows. */
final class RowOptions {
  @Option(
      names = "--format",
      paramLabel = "table|csv|json|geojson",
      description = "Default: table.")
  RowWriter.Format format = RowWriter.Format.TABLE;

  @Option(names = "--json", description = "The same as --format json.")
  boolean json;

  RowWriter.Format format() {
    return json ? RowWriter.Format.JSON : format;
  }
}
