package pdgs.locate;

import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import pdgs.time.UtcTime;

/** The times that a user asks about, each with whatever else the user had beside it. */
public interface UserTimes {
  /** The names of the other columns. */
  List<String> columns();

  /** Visits the rows in their order, as often as it is called. A blank time is null. */
  void forEach(BiConsumer<@Nullable UtcTime, List<String>> visitor);

  static UserTimes of(List<UtcTime> times) {
    return new UserTimes() {
      @Override
      public List<String> columns() {
        return List.of();
      }

      @Override
      public void forEach(BiConsumer<@Nullable UtcTime, List<String>> visitor) {
        times.forEach(time -> visitor.accept(time, List.of()));
      }
    };
  }
}
