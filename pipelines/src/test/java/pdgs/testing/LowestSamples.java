package pdgs.testing;

import static org.apache.beam.sdk.values.TypeDescriptors.integers;

import java.time.Instant;
import java.util.Arrays;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.io.TextIO;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.transforms.Combine;
import org.apache.beam.sdk.transforms.Filter;
import org.apache.beam.sdk.transforms.ToString;
import org.apache.beam.sdk.transforms.WithKeys;
import pdgs.avro.Level1AttitudeOrbit;
import pdgs.beam.ReadProducts;

/** A team's own job, which docs/beam.md opens with. */
public final class LowestSamples {
  private LowestSamples() {}

  /** Takes the products, the output file, and Beam's options. */
  public static void main(String... args) {
    String products = args[0];
    String output = args[1];
    PipelineOptions options =
        PipelineOptionsFactory.fromArgs(Arrays.copyOfRange(args, 2, args.length)).create();

    Pipeline pipeline = Pipeline.create(options);
    pipeline
        .apply(
            ReadProducts.records(products, Level1AttitudeOrbit.class)
                .from(Instant.parse("2025-02-28T23:59:00Z"))
                .until(Instant.parse("2025-03-01T00:01:00Z")))
        .apply(Filter.by(sample -> sample.getHeight() != null))
        .apply(WithKeys.of(Level1AttitudeOrbit::getUnit).withKeyType(integers()))
        .apply(Combine.perKey((a, b) -> a.getHeight() <= b.getHeight() ? a : b))
        .apply(ToString.kvs())
        .apply(TextIO.write().to(output).withoutSharding());
    pipeline.run().waitUntilFinish();
  }
}
