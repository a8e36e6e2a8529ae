package pdgs.level1.assembly;

import java.util.List;
import java.util.function.Function;

/**
 * A level-1 table whose items are put together from several packets.
 *
 * @param name the table's, without {@code l1_}; its schema is in the avro module
 * @param items puts together pieces that come in the order of level 0
 */
public record Assembly(String name, Function<List<Piece>, List<? extends Item>> items) {}
