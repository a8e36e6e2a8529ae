package pdgs.level0.gaps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.testing.Cli;
import pdgs.testing.Products;
import pdgs.testing.Wire;

/** A receiver's three reports share a counter, and a product has only its solutions. */
class LeftOutReportsTest {
  /** 2025-02-28T23:59:00Z. */
  private static final long START = 1_424_822_358;

  @TempDir Path folder;

  private final ByteArrayOutputStream store = new ByteArrayOutputStream();
  private int count = 16_300;
  private int second;
  private boolean annotated = true;
  private IntPredicate hasThird = any -> true;

  /** Sends for some seconds, and keeps the solutions, the other reports, both or neither. */
  private void send(int seconds, boolean solutions, boolean others) {
    for (int end = second + seconds; second < end; second++) {
      report(213, 124, 0.62, solutions);
      report(219, 44, 0.64, others);
      if (hasThird.test(second)) {
        report(214, 56, 0.66, others);
      }
    }
  }

  private void report(int sid, int size, double fraction, boolean kept) {
    byte[] body = ByteBuffer.allocate(size - 20).put((byte) sid).array();
    byte[] packet = Wire.pus(772, count++, (double) (START + second) + fraction, 3, 25, body);
    if (kept && annotated) {
      store.writeBytes(
          ByteBuffer.allocate(40).putInt(9190).putShort(24, (short) (size - 1)).array());
    }
    if (kept) {
      store.writeBytes(packet);
    }
  }

  private List<String> gaps() throws IOException {
    Products products =
        Cli.process(
            Files.write(folder.resolve("store"), store.toByteArray()), folder.resolve("products"));
    return products.tables().contains("l0_gaps")
        ? products.rows("select kind, missing_packets from $l0_gaps order by gps_ns")
        : List.of();
  }

  @Test
  void twoSolutionsShowNoGap() throws IOException {
    send(2, true, false);
    assertThat(gaps()).isEmpty();
  }

  @Test
  void besideWholeDataOnlyTrueLossesShow() throws IOException {
    send(50, true, true);
    send(30, true, false);
    send(4, false, false);
    send(30, true, false);
    send(100, true, true);
    send(2, true, false);
    send(100, true, true);
    send(5, false, false);
    send(20, true, false);

    assertThat(gaps()).containsExactly("loss 4", "loss 2", "loss 2", "loss 15");
    assertThat(Cli.ok("inspect", folder.resolve("store")).out()).containsPattern("772 .* 4 +23\\b");
  }

  @Test
  void anUnsteadyStepHidesNoLoss() throws IOException {
    hasThird = at -> at % 4 == 0;
    send(70, true, false);
    send(1, false, false);
    send(30, true, false);
    send(8000, false, false);
    send(30, true, false);
    assertThat(gaps()).containsExactly("loss 1", "loss 8000");
  }

  @Test
  void inABareStoreTheSameHolesAreLosses() throws IOException {
    annotated = false;
    send(100, true, true);
    send(10, true, false);
    send(100, true, true);
    assertThat(gaps()).hasSize(10).containsOnly("loss 2");
  }
}
