package pdgs.level1.join;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import pdgs.mission.Sampling;

/**
 * An instrument's samples through a window, in order of time. A batch's packets are read only when
 * their turn comes, so memory does not grow with the window.
 */
final class SampleQueue {
  /** Takes the sample that a packet has in hand. */
  interface Taker {
    void take(SampledPacket packet);
  }

  /** A packet, the end of the slot that it was filed for, and what orders samples of one time. */
  private static final class Entry {
    final SampledPacket packet;
    final long until;
    final long batch;
    long standing;

    Entry(SampledPacket packet, long until, long batch) {
      this.packet = packet;
      this.until = until;
      this.batch = batch;
    }
  }

  private static final Comparator<Entry> ORDER =
      Comparator.<Entry>comparingLong(entry -> entry.standing)
          .thenComparingLong(entry -> entry.packet.packetTime())
          .thenComparingLong(entry -> entry.batch)
          .thenComparingInt(entry -> entry.packet.end());

  private final Sampling sampling;
  private final Deque<Samples> unread;
  private final PriorityQueue<Entry> open = new PriorityQueue<>(ORDER);

  SampleQueue(Sampling sampling, List<Samples> samples) {
    this.sampling = sampling;
    unread =
        samples.stream()
            .sorted(Comparator.comparingLong(Samples::from))
            .collect(Collectors.toCollection(ArrayDeque::new));
  }

  void drain(Taker taker) {
    while (!open.isEmpty() || !unread.isEmpty()) {
      if (!unread.isEmpty()
          && (open.isEmpty() || unread.getFirst().from() <= open.element().standing)) {
        read(unread.removeFirst());
        continue;
      }
      Entry first = open.remove();
      long next =
          Math.min(
              open.isEmpty() ? Long.MAX_VALUE : open.element().standing,
              unread.isEmpty() ? Long.MAX_VALUE : unread.getFirst().from());
      long until = Math.min(first.until, Math.max(next, first.standing + 1));
      SampledPacket packet = first.packet;
      for (; !packet.isDone() && packet.standing() < until; packet.advance()) {
        taker.take(packet);
      }
      offer(first);
    }
  }

  private void read(Samples samples) {
    long[] rows = samples.rows().rows();
    for (int at = 0; at < rows.length; ) {
      SampledPacket packet = new SampledPacket(sampling, rows, at);
      while (!packet.isDone() && packet.standing() < samples.from()) {
        packet.advance();
      }
      offer(new Entry(packet, samples.until(), samples.rows().order()));
      at = packet.end();
    }
  }

  private void offer(Entry entry) {
    if (!entry.packet.isDone() && entry.packet.standing() < entry.until) {
      entry.standing = entry.packet.standing();
      open.add(entry);
    }
  }
}
