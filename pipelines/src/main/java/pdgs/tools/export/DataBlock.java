package pdgs.tools.export;

import java.util.List;
import pdgs.table.TableReader;

/** What sets an orbit file and an attitude file apart. Its text is XML, but for the notes. */
interface DataBlock {
  /** The file type, which also names its schema. */
  String type();

  String description();

  String notes();

  String variableHeader();

  /** The columns that {@link #entry} reads. */
  List<String> columns();

  String opening(long count, long longestStepNs);

  String entry(Epoch epoch, TableReader row);

  String closing();

  /** What the user must know of the entries that were written. */
  List<String> warnings();
}
