package pdgs.time;

import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;
import pdgs.base.Text;

/**
 * The variables of a SPICE text kernel: {@code NAME = value} or {@code NAME = ( values )}, or
 * {@code +=}, between the markers of data and text.
 */
final class TextKernel {
  private static final Pattern TOKEN =
      Pattern.compile("\\+?=|[()]|[^\\s,()=]+?(?=\\+=|[\\s,()=]|$)");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})([ED][-+]?\\d{1,2})?");

  /** SPICE itself holds about a quarter as many. */
  private static final int MAX_VARIABLES = 100_000;

  private final String file;

  /** Each value ends in a space. As strings of their own they would take 25 times the file. */
  private final Map<String, StringBuilder> variables = new HashMap<>();

  private StringBuilder values = new StringBuilder();

  /** The last token, which is a name if an assignment follows. */
  private @Nullable String held;

  private int depth;

  TextKernel(String file, String text) {
    this.file = file;
    boolean data = false;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next().strip().toUpperCase(Locale.ROOT);
      if (line.equals("\\BEGINDATA") || line.equals("\\BEGINTEXT")) {
        data = line.equals("\\BEGINDATA");
      } else if (data && !line.isEmpty()) {
        TOKEN.matcher(line).results().forEach(token -> take(token.group()));
      }
    }
    release();
    if (depth != 0) {
      throw new Failure(file + " has a bracket that is not closed; is it cut short?");
    }
  }

  private void take(String token) {
    if (held == null || !token.endsWith("=")) {
      release();
      held = token;
      return;
    }
    values = variables.computeIfAbsent(held, name -> new StringBuilder());
    held = null;
    if (token.equals("=")) {
      values.setLength(0);
    }
    if (variables.size() > MAX_VARIABLES) {
      throw new Failure(
          file + ": a kernel may have " + Text.count(MAX_VARIABLES, "variable") + " at most");
    }
  }

  private void release() {
    if ("(".equals(held) || ")".equals(held)) {
      depth += "(".equals(held) ? 1 : -1;
    } else if (held != null) {
      values.append(held).append(' ');
    }
  }

  Set<String> names() {
    return variables.keySet();
  }

  /** A variable's values, of which there is at least one. Each is parsed when it is asked for. */
  List<BigDecimal> numbers(String name) {
    StringBuilder all = variables.get(name);
    if (all == null || all.isEmpty()) {
      throw new Failure(file + " lacks " + name);
    }
    int[] ends = IntStream.range(0, all.length()).filter(i -> all.charAt(i) == ' ').toArray();
    return new AbstractList<>() {
      @Override
      public int size() {
        return ends.length;
      }

      @Override
      public BigDecimal get(int index) {
        String value = all.substring(index == 0 ? 0 : ends[index - 1] + 1, ends[index]);
        BigDecimal number =
            NUMBER.matcher(value).matches()
                ? new BigDecimal(value.replace('D', 'E'))
                : KernelDate.seconds(value);
        if (number == null) {
          throw new Failure(
              file
                  + ": '"
                  + Text.shortened(value)
                  + "' in "
                  + name
                  + " is not a "
                  + (value.startsWith("@") ? "date such as @2016-MAR-14-09:31:42.5" : "number"));
        }
        return number;
      }
    };
  }
}
