package pdgs.simulate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import pdgs.base.Failure;
import pdgs.mission.Mission;
import pdgs.mission.PacketType;

/** Runs periodic senders in time order, and keeps each APID's counter. */
public final class Schedule {
  /** Sends whatever is due at a time. */
  public interface Sender {
    public void send(long time);
  }

  /** Takes packets in time order. */
  interface Recorder {
    void record(String layout, long time, byte[] packet);
  }

  private record Due(long time, int rank, long period, Sender sender) {}

  private final Mission mission;
  private final Scenario scenario;
  private final SplittableRandom random;
  private final Recorder recorder;
  private final PriorityQueue<Due> queue =
      new PriorityQueue<>(Comparator.comparingLong(Due::time).thenComparingInt(Due::rank));
  private final Map<String, PacketEncoder> encoders = new HashMap<>();
  private final Map<Integer, Integer> counts = new HashMap<>();
  private final List<String> others = new ArrayList<>();
  private LongUnaryOperator clock = time -> time;

  Schedule(Mission mission, Scenario scenario, SplittableRandom random, Recorder recorder) {
    this.mission = mission;
    this.scenario = scenario;
    this.random = random;
    this.recorder = recorder;
  }

  public void every(double periodSeconds, double firstSeconds, Sender sender) {
    queue.add(
        new Due(
            scenario.start() + Math.round(firstSeconds * 1e9),
            queue.size(),
            Math.round(periodSeconds * 1e9),
            sender));
  }

  public PacketType type(String layout) {
    return mission
        .catalogue()
        .type(layout)
        .orElseThrow(
            () ->
                new Failure(
                    "mission "
                        + mission.name()
                        + " cannot be simulated: it has no layout '"
                        + layout
                        + "'"));
  }

  /** The APID of a layout's redundant unit. */
  public int apid(String layout, int unit) {
    return type(layout).layout().units().entrySet().stream()
        .filter(entry -> entry.getValue() == unit)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseThrow(
            () ->
                new Failure(
                    "mission "
                        + mission.name()
                        + " cannot be simulated: '"
                        + layout
                        + "' has no unit "
                        + unit));
  }

  public PacketEncoder encoder(String layout) {
    return encoders.computeIfAbsent(layout, name -> new PacketEncoder(mission, type(name), random));
  }

  /** Counts a packet that is made but never reaches the store. */
  public int count(int apid) {
    return counts.merge(apid, 1, Integer::sum) - 1;
  }

  public void send(String layout, int apid, long time, Map<String, ?> values) {
    recorder.record(layout, time, encoder(layout).encode(apid, count(apid), stamp(time), values));
  }

  /** Sets what the on-board clock reads at each true time. */
  public void setClock(LongUnaryOperator reading) {
    clock = reading;
  }

  public long stamp(long time) {
    return clock.applyAsLong(time);
  }

  /** Sends each layout that nothing else has sent so far, once a minute, with random values. */
  public void everyOtherLayout(int defaultApid) {
    every(
        60,
        9,
        time -> {
          if (others.isEmpty()) {
            mission.catalogue().types().stream()
                .map(type -> type.layout().name())
                .filter(name -> !encoders.containsKey(name))
                .forEach(others::add);
          }
          others.forEach(
              layout -> send(layout, encoder(layout).apid().orElse(defaultApid), time, Map.of()));
        });
  }

  void run() {
    for (Due due = queue.poll(); due != null && due.time < scenario.end(); due = queue.poll()) {
      due.sender.send(due.time);
      queue.add(new Due(due.time + due.period, due.rank, due.period, due.sender));
    }
  }
}
