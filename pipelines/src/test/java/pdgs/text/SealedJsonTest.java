package pdgs.text;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SealedJsonTest {
  @Test
  void everyFlippedBitAndEveryCutIsSeen() {
    byte[] bytes = SealedJson.bytes(Json.object().put("name", "é").put("share", 0.5));
    assertThat(SealedJson.isIntact(bytes)).isTrue();
    assertThat(SealedJson.bytes((ObjectNode) Json.parse(bytes))).isEqualTo(bytes);

    for (int bit = 0; bit < 8 * bytes.length; bit++) {
      byte[] flipped = bytes.clone();
      flipped[bit / 8] ^= (byte) (1 << bit % 8);
      assertThat(SealedJson.isIntact(flipped) || SealedJson.isIntact(Arrays.copyOf(bytes, bit / 8)))
          .isFalse();
    }
  }
}
