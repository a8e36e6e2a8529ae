package pdgs.cli;

import java.io.IOException;
import pdgs.base.Failure;
import pdgs.base.Text;

/** What an argument of {@code -} stands for. */
final class StandardInput {
  static final String NAME = "standard input";
  private static final int MAX_SQL_BYTES = 16 << 20;

  private StandardInput() {}

  static String sqlOr(String argument) {
    if (!argument.equals("-")) {
      return argument;
    }
    String sql = read(MAX_SQL_BYTES);
    if (sql.isBlank()) {
      throw new Failure(NAME + " holds no SQL");
    }
    return sql;
  }

  static String read(int limit) {
    try {
      byte[] bytes = System.in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw new Failure(NAME + " holds more than the limit of " + (limit >> 20) + " MiB");
      }
      return Text.decode(bytes);
    } catch (IOException e) {
      throw new Failure("cannot read " + NAME + ": " + e.getMessage(), e);
    }
  }
}
