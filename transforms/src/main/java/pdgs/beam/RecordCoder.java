package pdgs.beam;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.beam.sdk.coders.CustomCoder;
import org.apache.beam.sdk.values.TypeDescriptor;
import org.jspecify.annotations.Nullable;

/** A generated class in Avro's binary encoding, unbuffered because elements share a stream. */
final class RecordCoder<T extends SpecificRecord> extends CustomCoder<T> {
  private final Class<T> type;
  private final transient DatumWriter<T> writer;
  private final transient DatumReader<T> reader;

  RecordCoder(Class<T> type) {
    this.type = type;
    writer = new SpecificDatumWriter<>(type);
    reader = new SpecificDatumReader<>(type);
  }

  private Object readResolve() {
    return new RecordCoder<>(type);
  }

  @Override
  public void encode(T value, OutputStream out) throws IOException {
    writer.write(value, EncoderFactory.get().directBinaryEncoder(out, null));
  }

  @Override
  public T decode(InputStream in) throws IOException {
    return reader.read(null, DecoderFactory.get().directBinaryDecoder(in, null));
  }

  @Override
  public TypeDescriptor<T> getEncodedTypeDescriptor() {
    return TypeDescriptor.of(type);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RecordCoder<?> coder && coder.type.equals(type);
  }

  @Override
  public int hashCode() {
    return type.hashCode();
  }
}
