package pdgs.level0;

import java.io.Serializable;
import java.util.List;

/**
 * Index entries for some stores.
 *
 * @param failures why each store that has no entry could not be read
 */
public record Survey(List<StoreIndex> stores, List<String> failures) implements Serializable {
  public static Survey merge(List<Survey> parts) {
    return new Survey(
        parts.stream().flatMap(part -> part.stores.stream()).toList(),
        parts.stream().flatMap(part -> part.failures.stream()).sorted().toList());
  }
}
