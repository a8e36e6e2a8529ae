package pdgs.ingest.detect;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import pdgs.link.ChannelCode;
import pdgs.link.MarkerSearch;
import pdgs.link.Randomiser;
import pdgs.link.ReedSolomon;

/**
 * What the user says of the channel coding. Whatever is null is told from the content.
 *
 * @param dataSymbols of a whole Reed-Solomon codeword: 223, 239, or 255 for no code
 * @param dual whether its symbols are in the dual basis
 */
public record CaduHints(
    @Nullable Integer dataSymbols,
    @Nullable Boolean dual,
    @Nullable Integer interleave,
    @Nullable Randomiser randomiser,
    MarkerSearch markers)
    implements Serializable {
  public static final CaduHints NONE = new CaduHints(null, null, null, null, MarkerSearch.ANY);

  boolean allows(ChannelCode code) {
    ReedSolomon words = code.reedSolomon();
    return (randomiser == null || randomiser == code.randomiser())
        && (dataSymbols == null
            || dataSymbols == (words == null ? ReedSolomon.BLOCK : words.dataSymbols()))
        && (dual == null || (words != null && dual == words.isDual()))
        && (interleave == null || interleave == code.interleave());
  }
}
