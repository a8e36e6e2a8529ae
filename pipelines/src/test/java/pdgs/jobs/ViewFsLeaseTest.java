package pdgs.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.storage.Location;
import pdgs.testing.LeaseContract;

@Tag("slow")
class ViewFsLeaseTest extends LeaseContract {
  @TempDir Path folder;

  @Override
  protected Location folder() {
    return Location.of("viewfs://local/root" + folder);
  }

  @Test
  void aLeaseRenewedOnlyByItsTimeIsHeldWhateverThatTime() throws Exception {
    write(OTHER);
    long start = System.nanoTime();
    for (long time = 0; since(start).compareTo(QUICK.lapse().plusSeconds(1)) < 0; time += 1000) {
      Files.setLastModifiedTime(folder.resolve("_lock"), FileTime.fromMillis(time));
      assertThat(attempt()).isEmpty();
      Thread.sleep(200);
    }
  }
}
