package pdgs.beam;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.Incompatibility;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TypeDescriptor;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.storage.Location;

/** Rows as a generated class, which may be of an earlier or a later release than the files. */
record RecordForm<T extends SpecificRecord>(Class<T> type) implements ElementForm<T> {
  /** The table that a class is named after: Level1Orbit's is l1_orbit, Level0Gap's is l0_gaps. */
  static String tableOf(Class<?> type) {
    String name = type.getSimpleName().replaceFirst("^Level", "l");
    return Text.lower(name.replaceAll("(?<=.)(?=[A-Z])", "_")) + (name.startsWith("l0") ? "s" : "");
  }

  static <T extends SpecificRecord> RecordForm<T> fitting(
      Class<T> type, Map<Schema, Location> schemas) {
    Schema wanted = SpecificData.getForClass(type).getSchema(type);
    schemas.forEach(
        (written, file) -> {
          String mismatch = type.getSimpleName() + " does not fit " + file;
          if (!written.getFullName().equals(wanted.getFullName())) {
            throw new Failure(
                mismatch
                    + ", which holds "
                    + written.getName()
                    + "; use the table's own class, or ReadProducts.rows");
          }
          List<Incompatibility> causes =
              SchemaCompatibility.checkReaderWriterCompatibility(wanted, written)
                  .getResult()
                  .getIncompatibilities();
          if (!causes.isEmpty()) {
            // A location reads /fields/<number>/...
            int column = Integer.parseInt(causes.get(0).getLocation().split("/", -1)[2]);
            throw new Failure(
                mismatch
                    + ", whose column '"
                    + wanted.getFields().get(column).name()
                    + "' is missing or of another type; use ReadProducts.rows");
          }
        });
    return new RecordForm<>(type);
  }

  /** Goes through Avro's encoding, because that is where Avro resolves one schema to another. */
  @Override
  public Function<GenericRecord, T> converter(Schema written) {
    SpecificData model = SpecificData.getForClass(type);
    DatumWriter<GenericRecord> writer = new GenericDatumWriter<>(written, new GenericData());
    DatumReader<T> reader = new SpecificDatumReader<>(written, model.getSchema(type), model);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Encoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
    return row -> {
      try {
        bytes.reset();
        writer.write(row, encoder);
        encoder.flush();
        return reader.read(null, DecoderFactory.get().binaryDecoder(bytes.toByteArray(), null));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  @Override
  public PCollection<T> typed(PCollection<T> elements) {
    RecordCoder<T> coder = new RecordCoder<>(type);
    // The user's later steps would otherwise infer Java serialization, which works but is slower.
    elements.getPipeline().getCoderRegistry().registerCoderForClass(type, coder);
    return elements.setTypeDescriptor(TypeDescriptor.of(type)).setCoder(coder);
  }
}
