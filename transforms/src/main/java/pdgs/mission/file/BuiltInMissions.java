package pdgs.mission.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;

/** The mission files that ship with pdgs. */
final class BuiltInMissions {
  static final List<String> NAMES = requireNonNull(resource("built-in.txt")).lines().toList();

  private BuiltInMissions() {}

  static boolean has(String name) {
    return NAMES.contains(Text.lower(name));
  }

  /** The text of a mission, or of a part of one such as {@code mission/part}. */
  static @Nullable String text(String name) {
    return name.matches("[a-z]+(/[a-z0-9-]+)?") ? resource(name + ".yaml") : null;
  }

  private static @Nullable String resource(String name) {
    try (InputStream in = BuiltInMissions.class.getResourceAsStream("/pdgs/missions/" + name)) {
      return in == null ? null : new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
