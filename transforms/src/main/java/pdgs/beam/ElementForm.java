package pdgs.beam;

import java.io.Serializable;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.beam.sdk.values.PCollection;

/** The form in which {@link ReadProducts} gives a table's rows. */
interface ElementForm<T> extends Serializable {
  /** Converts the rows of a file that has this schema. It is for one thread. */
  Function<GenericRecord, T> converter(Schema written);

  /** Tells Beam the elements' type and coder. */
  PCollection<T> typed(PCollection<T> elements);
}
