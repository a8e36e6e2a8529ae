package pdgs.instruments;

import java.util.List;

/**
 * What a mission's Earth Explorer files are called, and what its level-0 products hold.
 *
 * @param prefix the three characters that start a file's name
 * @param mission as a header names it
 * @param fileClass of level-0 products, unless the user gives one
 */
public record ExplorerProducts(
    String prefix, String mission, String fileClass, List<Level0Type> types) {
  /**
   * A type of level-0 product.
   *
   * @param layouts of the built-in mission
   * @param wholeApids it holds every packet of those layouts' APIDs, and not those layouts alone
   */
  public record Level0Type(
      String name, String description, List<String> layouts, boolean wholeApids) {}
}
