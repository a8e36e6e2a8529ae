package pdgs.tools.locate;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pdgs.time.UtcTime;

/** The times that a user asks about, each with whatever else the user had beside it. */
public interface UserTimes {
  /** A row. Its time is read only when it is asked for, and is null if it is blank. */
  record Entry(Supplier<@Nullable UtcTime> time, List<String> others) {}

  /** The names of the other columns. */
  List<String> columns();

  /** Visits the rows in their order, as often as it is called. */
  void forEach(Consumer<Entry> visitor);

  static UserTimes of(List<UtcTime> times) {
    return new UserTimes() {
      @Override
      public List<String> columns() {
        return List.of();
      }

      @Override
      public void forEach(Consumer<Entry> visitor) {
        times.forEach(time -> visitor.accept(new Entry(() -> time, List.of())));
      }
    };
  }
}
