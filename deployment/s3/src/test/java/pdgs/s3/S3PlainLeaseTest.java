package pdgs.s3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import pdgs.storage.Location;
import pdgs.testing.LeaseContract;

/** The lease on a store without conditional writes. */
class S3PlainLeaseTest extends LeaseContract {
  private final S3Server s3 = S3Server.get();

  @Override
  protected Location folder() {
    return Location.of("s3a://plain/" + UUID.randomUUID());
  }

  @AfterEach
  void mend() {
    s3.relay.serveAll();
  }

  @Test
  void aClaimThatIsOverwrittenDoesNotCount() {
    s3.relay.refuse(
        request -> {
          if (request.path().endsWith("_lock") && s3.exists(request.path())) {
            s3.put(request.path(), OTHER.getBytes(UTF_8));
          }
          return false;
        });
    assertThat(attempt()).isEmpty();
  }
}
