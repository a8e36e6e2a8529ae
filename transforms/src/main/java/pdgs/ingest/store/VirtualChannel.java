package pdgs.ingest.store;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pdgs.ingest.packet.ChannelListener;
import pdgs.ingest.search.ChannelPlan;
import pdgs.ingest.search.FrameLayoutTrial;
import pdgs.link.FrameHeader;
import pdgs.link.FrameLayout;
import pdgs.link.SpacePackets;
import pdgs.link.TransferFrame;

/**
 * One virtual channel of TM or AOS frames. No header says whether an AOS channel carries packets,
 * or where, and not every TM header tells the truth. So a channel's frames are held back until they
 * show that, and are judged a batch at a time for as long as they do not.
 */
final class VirtualChannel implements Channel {
  /** A batch has room for two of the largest packets. */
  private static final int BATCH_BYTES = 2 * SpacePackets.MAX_SIZE;

  /**
   * A batch ends where the frame count is a multiple of this, so that scans which start at
   * different places soon agree.
   */
  private static final int BATCH_FRAMES = 16;

  /** So few frames mostly settle a channel of packets. */
  private static final int EARLY_FRAMES = 4;

  /**
   * What the channel carries from one frame to the next.
   *
   * @param layout in which the last batch held packets, or null
   * @param settled whether that layout stands for good
   */
  record Held(
      @Nullable FrameLayout layout,
      boolean settled,
      List<TransferFrame> held,
      Reassembler.Carried carried)
      implements Memory {
    @Override
    public Channel resume(ChannelPlan plan) {
      return new VirtualChannel(plan, this);
    }
  }

  private final ChannelPlan plan;
  private final Reassembler reassembler;
  private final List<TransferFrame> held = new ArrayList<>();
  private @Nullable FrameLayout layout;
  private boolean settled;

  /** The held frames that are not the middle of a packet. */
  private int telling;

  private VirtualChannel(ChannelPlan plan, Held memory) {
    this.plan = plan;
    layout = memory.layout;
    settled = memory.settled;
    reassembler = new Reassembler(memory.carried);
    memory.held.forEach(this::hold);
  }

  /** A channel that is met for the first time. */
  static VirtualChannel of(ChannelPlan plan, int channel) {
    FrameLayout layout = plan.settled().get(channel);
    return new VirtualChannel(
        plan, new Held(layout, layout != null, List.of(), Reassembler.Carried.NOTHING));
  }

  @Override
  public Memory memory() {
    return new Held(layout, settled, List.copyOf(held), reassembler.carried());
  }

  @Override
  public void add(TransferFrame frame, ChannelListener listener) {
    FrameHeader header = frame.header();
    if (header.isIdle() && held.isEmpty()) {
      reassembler.add(frame.zone(FrameLayout.PLAIN), trusting(listener));
    } else if (plan.excludes(header)) {
      release(listener);
      reassembler.skip(frame.content(), header.counts(), listener);
      if (plan.packetChannels() == null) {
        listener.note(
            header.channelName()
                + " has frames with no standard packets, by their synchronisation flag; they are"
                + " counted as framing");
      }
    } else if (settled) {
      reassembler.add(frame.zone(requireNonNull(layout)), listener);
    } else {
      hold(frame);
      boolean full =
          telling >= 2 * BATCH_FRAMES
              || (telling >= BATCH_FRAMES / 2 && header.count() % BATCH_FRAMES == 0)
              || held.size() * frame.content().length() >= BATCH_BYTES;
      if (full || held.size() == EARLY_FRAMES) {
        judge(full, listener);
      }
    }
  }

  @Override
  public void finish(ChannelListener listener) {
    release(listener);
    reassembler.countLoss(listener);
  }

  private void release(ChannelListener listener) {
    if (!held.isEmpty()) {
      judge(true, listener);
    }
    reassembler.interrupt(trusting(listener));
  }

  private ChannelListener trusting(ChannelListener listener) {
    return layout == null ? listener.doubting() : listener;
  }

  private void hold(TransferFrame frame) {
    boolean repeated = !held.isEmpty() && frame.repeats(held.get(held.size() - 1));
    if (!repeated && frame.pointer(plan.expected(frame.header())) != TransferFrame.NO_HEADER) {
      telling++;
    }
    held.add(frame);
  }

  /** Lets the held frames go if they settle the layout, or if no more can be held. */
  private void judge(boolean full, ChannelListener listener) {
    FrameHeader header = held.get(0).header();
    FrameLayoutTrial trial = plan.search(held);
    settled = trial != null && trial.isSettled();
    if (!settled && !full) {
      return;
    }
    FrameLayout found = trial == null ? unproven(header, listener) : safe(trial, header, listener);
    if (!Objects.equals(found, layout)) {
      reassembler.interrupt(trusting(listener));
      layout = found;
    }
    for (TransferFrame frame : held) {
      reassembler.add(
          frame.zone(found == null ? plan.expected(header) : found), trusting(listener));
    }
    held.clear();
    telling = 0;
  }

  private @Nullable FrameLayout unproven(FrameHeader header, ChannelListener listener) {
    FrameLayout expected = plan.expected(header);
    if (plan.packetChannels() != null) {
      return expected;
    }
    if (held.stream().allMatch(frame -> frame.pointer(expected) == TransferFrame.IDLE)) {
      return layout;
    }
    // A stray frame or two, as damage makes, is not worth a warning for each channel.
    if (held.size() >= EARLY_FRAMES || plan.settled().isEmpty()) {
      listener.note(
          header.channelName()
              + " has frames with no standard packets, which are rejected; if it does carry"
              + " packets, see --packet-channels"
              + (header.isAos() ? " and the mission's aos_frames" : ""));
    }
    return null;
  }

  /** Where no packet shows the zone's end, a control field could pass for a packet's last bytes. */
  private FrameLayout safe(FrameLayoutTrial trial, FrameHeader header, ChannelListener listener) {
    if (trial.showsZoneEnd() || plan.knowsLayout(header)) {
      return trial.layout();
    }
    listener.note(
        header.channelName()
            + " has too few frames in a row to tell whether they end in a control field, so their"
            + " last 4 bytes are left out; see the mission's aos_frames");
    return new FrameLayout(trial.layout().insertZone(), FrameLayout.CONTROL_FIELD);
  }
}
