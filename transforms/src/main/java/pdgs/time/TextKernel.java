package pdgs.time;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import pdgs.base.Failure;

/**
 * The variables of a SPICE text kernel: {@code NAME = value} or {@code NAME = ( values )}, or
 * {@code +=}, between the markers of data and text.
 */
final class TextKernel {
  private static final Pattern TOKEN =
      Pattern.compile("\\+?=|[()]|[^\\s,()=]+?(?=\\+=|[\\s,()=]|$)");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})([ED][-+]?\\d{1,2})?");

  private final String file;
  private final Map<String, List<String>> variables = new HashMap<>();

  TextKernel(String file, String text) {
    this.file = file;
    List<String> tokens = new ArrayList<>();
    boolean data = false;
    for (String line : text.toUpperCase(Locale.ROOT).lines().map(String::strip).toList()) {
      if (line.equals("\\BEGINDATA") || line.equals("\\BEGINTEXT")) {
        data = line.equals("\\BEGINDATA");
      } else if (data) {
        TOKEN.matcher(line).results().forEach(token -> tokens.add(token.group()));
      }
    }
    List<String> values = new ArrayList<>();
    int depth = 0;
    for (int i = 0; i < tokens.size(); i++) {
      String token = tokens.get(i);
      if (i + 1 < tokens.size() && tokens.get(i + 1).endsWith("=")) {
        values = variables.computeIfAbsent(token, name -> new ArrayList<>());
        if (tokens.get(++i).equals("=")) {
          values.clear();
        }
      } else if (token.equals("(") || token.equals(")")) {
        depth += token.equals("(") ? 1 : -1;
      } else {
        values.add(token);
      }
    }
    if (depth != 0) {
      throw new Failure(file + " has a bracket that is not closed; is it cut short?");
    }
  }

  Set<String> names() {
    return variables.keySet();
  }

  /** A variable's values, of which there is at least one. */
  List<BigDecimal> numbers(String name) {
    List<String> values = variables.getOrDefault(name, List.of());
    if (values.isEmpty()) {
      throw new Failure(file + " lacks " + name);
    }
    return values.stream()
        .map(
            value -> {
              if (!NUMBER.matcher(value).matches()) {
                throw new Failure(file + ": '" + value + "' in " + name + " is not a number");
              }
              return new BigDecimal(value.replace('D', 'E'));
            })
        .toList();
  }
}
