package pdgs.ingest.search;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pdgs.link.FrameHeader;
import pdgs.link.FrameLayout;
import pdgs.link.TransferFrame;

/**
 * What is known of a store's virtual channels before it is scanned.
 *
 * @param declared the mission's AOS or USLP layouts, by spacecraft, which overrule the content
 * @param packetChannels the user's word on which virtual channels carry packets
 * @param usual by master channel, the layout that a sample showed
 * @param settled by channel, the layouts of those that a sample showed to carry packets
 */
public record ChannelPlan(
    Map<Integer, FrameLayout> declared,
    @Nullable List<Integer> packetChannels,
    Map<Integer, FrameLayout> usual,
    Map<Integer, FrameLayout> settled)
    implements Serializable {

  /** The layout in which some frames of one spacecraft hold packets, or null. */
  public @Nullable FrameLayoutTrial search(List<TransferFrame> received) {
    List<TransferFrame> frames =
        IntStream.range(0, received.size())
            .filter(i -> i == 0 || !received.get(i).repeats(received.get(i - 1)))
            .mapToObj(received::get)
            .toList();
    FrameHeader header = frames.get(0).header();
    if (!isDeclared(header)) {
      // A spacecraft's channels share their insert zone, though not their control field.
      return new FrameLayoutSearch(frames)
          .find(expected(header), !usual.containsKey(header.masterChannel()));
    }
    FrameLayoutTrial trial = FrameLayoutTrial.of(frames, expected(header));
    return trial.holds(true) ? trial : null;
  }

  /** Whether the user, or else the frame's header, says that it has no packets. */
  public boolean excludes(FrameHeader header) {
    return packetChannels == null
        ? header.deniesPackets()
        : !packetChannels.contains(header.virtualChannel());
  }

  public FrameLayout expected(FrameHeader header) {
    FrameLayout shown = usual.getOrDefault(header.masterChannel(), FrameLayout.PLAIN);
    return header.isAos() ? declared.getOrDefault(header.spacecraft(), shown) : shown;
  }

  /** Whether the expected layout is more than a guess. */
  public boolean knowsLayout(FrameHeader header) {
    return !header.isAos() || isDeclared(header) || usual.containsKey(header.masterChannel());
  }

  private boolean isDeclared(FrameHeader header) {
    return header.isAos() && declared.containsKey(header.spacecraft());
  }
}
