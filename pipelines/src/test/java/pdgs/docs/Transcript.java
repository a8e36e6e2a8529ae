package pdgs.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pdgs.cli.Main;

/**
 * Follows a page's {@code console} blocks. After {@code $ ./pdgs} a line is run, and must print the
 * lines below it, where {@code ...} stands for any lines. {@code $ cat NAME} makes that file of
 * them. Whatever the page writes goes to a folder of its own.
 */
final class Transcript {
  private static final Pattern BLOCK = Pattern.compile("(?s)```console\n(.*?)```");
  private static final Pattern WORD =
      Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*+)\"|'([^']*)'|(\\S+)");
  private static final Pattern PROGRESS = Pattern.compile("\\w+: \\d+%");
  private static final Set<String> WRITING = Set.of("--output", "--rest", "configure");

  private final Path folder;

  /** The folder that holds each name that a page has written. */
  private final Map<String, Path> written;

  Transcript(Path folder, Map<String, Path> inherited) {
    this.folder = folder;
    written = new HashMap<>(inherited);
  }

  Map<String, Path> written() {
    return written;
  }

  /** Returns how many commands there were. */
  int follow(Path page) throws IOException {
    int commands = 0;
    for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
      assertThat(block.group(1)).as(page.toString()).startsWith("$ ");
      for (String step : block.group(1).substring(2).replace("\\\n", "").split("(?m)^\\$ ", -1)) {
        String command = step.substring(0, step.indexOf('\n'));
        String shown = step.substring(command.length() + 1);
        List<String> words =
            WORD.matcher(command)
                .results()
                .map(
                    word ->
                        word.group(1) != null
                            ? word.group(1).replace("\\\"", "\"")
                            : word.group(word.group(2) != null ? 2 : 3))
                .toList();
        if (words.get(0).equals("cat")) {
          cat(words.get(1), shown);
        } else {
          assertThat(words.get(0)).as(page + ": " + command).isEqualTo("./pdgs");
          run(words.subList(1, words.size()), shown, page + ": " + command);
          commands++;
        }
      }
    }
    return commands;
  }

  /** A file that is there already is shown, and not made. */
  private void cat(String name, String shown) throws IOException {
    if (name.startsWith("testdata/")
        || (written.containsKey(top(name)) && Files.exists(Path.of(placed(name))))) {
      compare(Files.readString(Path.of(placed(name))), shown, name);
      return;
    }
    written.put(top(name), folder);
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), shown);
  }

  private void run(List<String> words, String shown, String where) {
    for (int i = 1; i < words.size(); i++) {
      if (WRITING.contains(words.get(i - 1))) {
        written.put(top(words.get(i)), folder);
      }
    }
    StringWriter printed = new StringWriter();
    PrintWriter both = new PrintWriter(printed);
    int status = Main.run(words.stream().map(this::placed).toArray(String[]::new), both, both);
    compare(printed.toString(), shown, where);
    assertThat(status != 0)
        .as(where + " fails only if the page shows why")
        .isEqualTo(Pattern.compile("(?m)^pdgs: ").matcher(shown).find());
  }

  private static String top(String path) {
    return path.split("/", -1)[0];
  }

  private String placed(String word) {
    return written.containsKey(top(word)) ? written.get(top(word)) + "/" + word : word;
  }

  private void compare(String text, String shown, String where) {
    String printed =
        text.lines()
            .filter(PROGRESS.asMatchPredicate().negate())
            .map(line -> line.stripTrailing() + "\n")
            .collect(Collectors.joining());
    for (Path place :
        Stream.concat(written.values().stream(), Stream.of(Path.of("").toAbsolutePath()))
            .sorted(Comparator.reverseOrder())
            .toList()) {
      printed = printed.replace(place + "/", "");
    }
    String pattern =
        shown
            .lines()
            .map(
                line ->
                    line.strip().equals("...")
                        ? "(?s:.*?)(?m:^|\\z)"
                        : Pattern.quote(line.stripTrailing() + "\n"))
            .collect(Collectors.joining());
    if (!printed.matches(pattern)) {
      assertThat(printed).as(where).isEqualTo(shown);
    }
  }
}
