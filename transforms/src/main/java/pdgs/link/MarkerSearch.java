package pdgs.link;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pdgs.base.Bits;

/**
 * Finds markers. Each is taken by itself, since a demodulator may slip or flip at any time.
 *
 * @param inverted null for either polarity
 * @param byteAligned whether to look only on byte boundaries
 */
public record MarkerSearch(@Nullable Boolean inverted, boolean byteAligned)
    implements Serializable {
  public static final MarkerSearch ANY = new MarkerSearch(null, false);

  /** The values that the second byte of a faultless marker can have. */
  private static final boolean[] SECOND_BYTES = new boolean[256];

  static {
    for (int shift = 0; shift < 8; shift++) {
      SECOND_BYTES[Marker.PATTERN >> (16 + shift) & 0xFF] = true;
      SECOND_BYTES[~Marker.PATTERN >> (16 + shift) & 0xFF] = true;
    }
  }

  /** The best marker that starts in the byte at {@code at} with at most so many wrong bits. */
  public @Nullable Marker at(byte[] data, int at, int end, int errors) {
    if (at + Marker.SIZE > end) {
      return null;
    }
    int shifts = byteAligned || at + Marker.SIZE == end ? 1 : 8;
    long bits =
        Bits.read(data, 8L * at, 32) << 8 | (shifts > 1 ? data[at + Marker.SIZE] & 0xFF : 0);
    Marker best = null;
    int allowed = errors;
    for (int shift = 0; shift < shifts && allowed >= 0; shift++) {
      int differing = Integer.bitCount((int) (bits >> (8 - shift)) ^ Marker.PATTERN);
      boolean flipped = inverted == null ? differing > 16 : inverted;
      int wrong = flipped ? 32 - differing : differing;
      if (wrong <= allowed) {
        best = new Marker(at, shift, flipped);
        allowed = wrong - 1;
      }
    }
    return best;
  }

  /** The first faultless marker that starts from {@code from} and before {@code to}. */
  public @Nullable Marker first(byte[] data, int from, int to, int end) {
    for (int at = from; at < to && at + Marker.SIZE <= end; at++) {
      Marker marker = SECOND_BYTES[data[at + 1] & 0xFF] ? at(data, at, end, 0) : null;
      if (marker != null) {
        return marker;
      }
    }
    return null;
  }

  /** Every faultless marker. */
  public List<Marker> all(byte[] data) {
    List<Marker> markers = new ArrayList<>();
    for (Marker marker = first(data, 0, data.length, data.length);
        marker != null;
        marker = first(data, marker.at() + 1, data.length, data.length)) {
      markers.add(marker);
    }
    return markers;
  }
}
