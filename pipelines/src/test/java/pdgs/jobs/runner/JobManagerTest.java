package pdgs.jobs.runner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.junit.jupiter.api.Test;
import pdgs.beam.Stage;
import pdgs.text.Json;

class JobManagerTest {
  private static JsonNode job(String decoding, int finished) {
    return Json.parse(
        """
    {"vertices": [
      {"name": "CHAIN FlatMap at Scanned/ParMultiDo(Apply) -> FlatMap at KeyJoin/ParMultiDo(Pack)", "status": "RUNNING", "parallelism": 4},
      {"name": "CHAIN GroupReduce -> FlatMap at BuildProducts/Join/ParMultiDo(Apply)", "status": "CREATED", "parallelism": 4},
      {"name": "FlatMap at BuildProducts/BatchPackets/Spread/ParMultiDo(Apply)", "status": "%s", "parallelism": 4, "tasks": {"FINISHED": %d}}]}
    """
            .formatted(decoding, finished)
            .getBytes(UTF_8));
  }

  @Test
  void progressIsThatOfTheFirstStageNotDone() {
    assertThat(JobManager.progress(job("RUNNING", 3))).contains(Map.entry(Stage.DECODING, 0.75));
    assertThat(JobManager.progress(job("FINISHED", 4))).contains(Map.entry(Stage.JOINING, 0.0));
    assertThat(JobManager.progress(Json.object())).isEmpty();
  }

  @Test
  void theCauseIsTheInnermostThatSaysAnything() {
    Throwable cause =
        new OutOfMemoryError("Metaspace.\nMore").initCause(new IllegalStateException());
    assertThat(Flink.cause(new RuntimeException("Pipeline execution failed", cause)))
        .isEqualTo("OutOfMemoryError: Metaspace");
  }
}
