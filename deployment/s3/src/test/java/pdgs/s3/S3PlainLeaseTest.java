package pdgs.s3;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import pdgs.storage.Location;
import pdgs.testing.LeaseContract;

/** The lease on a store without conditional writes. */
class S3PlainLeaseTest extends LeaseContract {
  private final MockS3 s3 = MockS3.INSTANCE;

  @Override
  protected Location folder() {
    return Location.of("s3a://plain/" + UUID.randomUUID());
  }

  @AfterEach
  void mend() {
    s3.serveAll();
  }

  @Test
  void aClaimThatIsOverwrittenDoesNotCount() {
    s3.refuse(
        request -> {
          Bucket bucket = s3.bucket("plain");
          if (!bucket.below(request.key()).isEmpty() && request.key().endsWith("_lock")) {
            bucket.put(request.key(), Payload.of(OTHER));
          }
          return false;
        });
    assertThat(attempt()).isEmpty();
  }
}
