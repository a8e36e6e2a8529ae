package pdgs.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.DFSOpsCountStatistics;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.protocol.ExtendedBlock;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.storage.FolderLock;
import pdgs.storage.Location;
import pdgs.testing.LeaseContract;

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

  @Override
  protected Location folder() {
    return Location.of("hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/" + UUID.randomUUID());
  }

  /** A waiting run that reads a block as it is finished can destroy it. */
  @Test
  void aRenewalWritesNoBlock() throws Exception {
    try (FolderLock held = attempt().orElseThrow()) {
      ExtendedBlock claimed = block();
      long written = file.status().modifiedMillis();
      while (file.status().modifiedMillis() == written) {
        Thread.sleep(50);
      }
      held.check();
      assertThat(block()).isEqualTo(claimed);
    }
  }

  @Test
  void aClaimThatIsBeingWrittenIsNotOpened() throws IOException {
    try (FSDataOutputStream claim = hdfs.getFileSystem().create(path())) {
      claim.writeBytes(OTHER);
      long before = opens();
      assertThat(attempt()).isEmpty();
      assertThat(opens()).isEqualTo(before);
    }
  }

  private org.apache.hadoop.fs.Path path() {
    return new org.apache.hadoop.fs.Path(URI.create(file.path()).getPath());
  }

  private ExtendedBlock block() throws IOException {
    return hdfs.getFileSystem()
        .getClient()
        .getLocatedBlocks(path().toString(), 0)
        .get(0)
        .getBlock();
  }

  private static long opens() {
    return FileSystem.getGlobalStorageStatistics()
        .get(DFSOpsCountStatistics.NAME)
        .getLong("op_open");
  }
}
