package pdgs.cli;

import java.io.PrintWriter;
import java.util.List;
import pdgs.text.Json;

/**
 * Standard output. With {@code --json}, a command that fails before its result gives the failure as
 * one.
 */
final class ResultWriter extends PrintWriter {
  private final boolean json;
  private boolean started;

  ResultWriter(PrintWriter out, boolean json) {
    super(out);
    this.json = json;
  }

  @Override
  public void write(int character) {
    started = true;
    super.write(character);
  }

  @Override
  public void write(char[] text, int from, int length) {
    started = true;
    super.write(text, from, length);
  }

  @Override
  public void write(String text, int from, int length) {
    started = true;
    super.write(text, from, length);
  }

  int fail(int status, String message) {
    if (json && !started) {
      print(
          Json.text(
              Json.object()
                  .put("exit_status", status)
                  .set("failures", Json.array(List.of(message)))));
    }
    return status;
  }
}
