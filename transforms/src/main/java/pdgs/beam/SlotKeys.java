package pdgs.beam;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.beam.sdk.coders.CoderException;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.util.CoderUtils;
import org.apache.commons.codec.digest.MurmurHash3;

/**
 * Keys that Flink sends to its slots in turn. It goes by a key's hash, so of seven keys in a row
 * one slot may get four. Should it hash otherwise, the work is only shared less evenly.
 */
final class SlotKeys {
  private static final int FEWEST = 1024;

  private SlotKeys() {}

  static int[] of(PipelineOptions options) {
    return of(
        Math.max(1, new ObjectMapper().valueToTree(options).at("/options/parallelism").asInt()));
  }

  static int[] of(int slots) {
    int rounds = (FEWEST + slots - 1) / slots;
    int[] keys = new int[rounds * slots];
    int[] found = new int[slots];
    for (int key = 0, left = keys.length; left > 0; key++) {
      int slot = hash(key) % slots;
      if (found[slot] < rounds) {
        keys[found[slot]++ * slots + slot] = key;
        left--;
      }
    }
    return keys;
  }

  /** Beam hashes a key's encoding, and Flink mixes that with MurmurHash3. */
  private static int hash(int key) {
    try {
      int code = Arrays.hashCode(CoderUtils.encodeToByteArray(VarIntCoder.of(), key));
      byte[] bytes =
          ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN).putInt(code).array();
      return Math.max(0, Math.abs(MurmurHash3.hash32x86(bytes)));
    } catch (CoderException e) {
      throw new IllegalStateException(e);
    }
  }
}
