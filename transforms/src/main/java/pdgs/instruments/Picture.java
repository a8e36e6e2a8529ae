package pdgs.instruments;

import java.util.List;
import java.util.Optional;

/**
 * How to draw a table's latest {@code pixels}.
 *
 * @param width SQL for the pixels of a line
 * @param columns those that {@code width} uses
 * @param selector a column whose commonest value picks the rows
 * @param rows how many are stacked
 * @param maxLines the most lines that are drawn
 */
public record Picture(
    String title,
    String table,
    String width,
    List<String> columns,
    Optional<String> selector,
    int rows,
    int maxLines) {}
