package pdgs.release;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pdgs.storage.Lease;
import pdgs.storage.Location;
import pdgs.testing.LeaseContract;

@Timeout(150)
class HdfsLeaseIT extends LeaseContract {
  private static MiniDFSCluster hdfs;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    hdfs = new MiniDFSCluster.Builder(new Configuration(), folder.toFile()).build();
  }

  @AfterAll
  static void stop() {
    if (hdfs != null) {
      hdfs.close();
    }
  }

  /** On a busy machine, closing a file backs off for seconds while its block is reported. */
  @Override
  protected Lease.Timing timing() {
    return new Lease.Timing(QUICK.renewal(), Duration.ofSeconds(30), QUICK.settle());
  }

  @Override
  protected Location folder() {
    return Location.of("hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/" + UUID.randomUUID());
  }
}
