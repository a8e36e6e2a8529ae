package pdgs.jobs.publish;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;
import pdgs.products.ProductFile;

/**
 * What is to become of a day.
 *
 * @param files the staged ones, of the tables that are written
 * @param kept the tables whose files stay as they are. Any other is removed
 * @param changed the tables that are written or removed. With none, there is no revision
 * @param manifest null if the day is to have none
 */
public record DayChange(
    LocalDate day,
    List<ProductFile> files,
    Set<String> kept,
    SortedSet<String> changed,
    @Nullable ObjectNode manifest,
    String reason) {}
