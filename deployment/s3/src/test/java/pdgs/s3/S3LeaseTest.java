package pdgs.s3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import pdgs.storage.FolderLock;
import pdgs.storage.Location;
import pdgs.testing.LeaseContract;

class S3LeaseTest extends LeaseContract {
  private final S3Server s3 = S3Server.get();

  @Override
  protected Location folder() {
    return Location.of("s3a://data/" + UUID.randomUUID());
  }

  @AfterEach
  void mend() {
    s3.relay.serveAll();
  }

  /** Lets another run take the lock between our look at it and our next write. */
  private CountDownLatch overtakeTheNextWrite() {
    CountDownLatch overtaken = new CountDownLatch(1);
    s3.relay.refuse(
        request -> {
          if (request.method().equals("PUT") && overtaken.getCount() > 0) {
            s3.put(request.path(), OTHER.getBytes(UTF_8));
            overtaken.countDown();
          }
          return false;
        });
    return overtaken;
  }

  @Test
  void aClaimDoesNotOverwriteAnother() {
    overtakeTheNextWrite();
    assertThat(attempt()).isEmpty();
    assertThat(file.readText(100)).isEqualTo(OTHER);
  }

  @Test
  void aRenewalDoesNotOverwriteAnother() throws InterruptedException {
    try (FolderLock held = attempt().orElseThrow()) {
      overtakeTheNextWrite().await();
      assertThatThrownBy(held::check).hasMessageContaining("another run has taken");
    }
    assertThat(file.readText(100)).isEqualTo(OTHER);
  }

  @Test
  void aShortOutageIsSurvived() throws InterruptedException {
    try (FolderLock held = attempt().orElseThrow()) {
      s3.relay.refuse(request -> true);
      Thread.sleep(QUICK.renewal().multipliedBy(3).toMillis());
      held.check();
      s3.relay.serveAll();
      assertExcludesOthersBeyondTheLapse(held);
    }
  }

  @Test
  void anOwnerThatCannotRenewGivesUpForGood() throws InterruptedException {
    try (FolderLock held = attempt().orElseThrow()) {
      s3.relay.refuse(request -> request.method().equals("PUT"));
      Thread.sleep(QUICK.lapse().toMillis());
      s3.relay.serveAll();
      Thread.sleep(QUICK.renewal().multipliedBy(3).toMillis());
      assertThatThrownBy(held::check).hasMessageContaining("could not be renewed");
    }
  }

  @Test
  void aReadOnlyBucketFailsAtOnce() {
    s3.relay.refuse(request -> request.method().equals("PUT"));
    assertThatThrownBy(this::attempt).hasMessageContainingAll("cannot lock", "access denied");
  }
}
