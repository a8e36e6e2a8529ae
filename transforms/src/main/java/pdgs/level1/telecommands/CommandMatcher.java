package pdgs.level1.telecommands;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pdgs.level1.assembly.Piece;
import pdgs.time.GpsTime;

/**
 * Gives the reports of one counter to their commands. Whether two reports are of one command
 * depends only on those between them, so a day built alone has the rows that it has among others.
 */
final class CommandMatcher {
  /** An unfinished command whose count comes again within this time may well still be running. */
  private static final long OVERLAP_NS = 60 * GpsTime.SECOND;

  /** A longer step is no counting: stored commands carry numbers of their own. */
  private static final int MAX_STEP = 1024;

  /** An unfinished command, and how far the counter had gone at its last report. */
  private record Open(Telecommand command, long travelled) {}

  private final List<Telecommand> commands = new ArrayList<>();

  /** By count, the latest first. */
  private final Map<Integer, Deque<Open>> unfinished = new HashMap<>();

  private long travelled;
  private int lastCount;

  /** Takes the next report in time. */
  void add(Verification report) {
    follow(report.count());
    Deque<Open> same = unfinished.computeIfAbsent(report.count(), count -> new ArrayDeque<>(1));
    Open latest = same.peek();
    Telecommand command;
    if (latest != null && continues(latest, report)) {
      command = same.pop().command;
      command.add(report);
    } else {
      command = new Telecommand(report);
      commands.add(command);
      if (report.verdict() == Verdict.REJECTED) {
        // It never ran, so later reports are still of the command before it.
        return;
      }
      if (latest != null && overlaps(latest, report)) {
        latest.command.markAmbiguous();
        command.markAmbiguous();
      } else {
        same.clear();
      }
    }
    if (!report.verdict().isFinal()) {
      same.push(new Open(command, travelled));
    }
  }

  List<Telecommand> commands() {
    return commands;
  }

  private void follow(int count) {
    int step = Math.floorMod(count - lastCount + MAX_STEP, Verification.COUNTS) - MAX_STEP;
    travelled += step <= MAX_STEP ? step : 0;
    lastCount = count;
  }

  private boolean hasWrapped(Open open) {
    return travelled - open.travelled >= Verification.COUNTS - MAX_STEP;
  }

  private boolean overlaps(Open open, Verification report) {
    return report.isWithin(OVERLAP_NS, open.command.last()) && !hasWrapped(open);
  }

  private boolean continues(Open open, Verification report) {
    Verification last = open.command.last();
    // A start divides the time allowed, so that a command's reports never span more than the whole.
    boolean started = last.verdict() == Verdict.STARTED || report.verdict() == Verdict.STARTED;
    return !report.verdict().isAcceptance()
        && report.verdict() != last.verdict()
        && report.isWithin(Piece.MAX_SPREAD_NS / (started ? 2 : 1), last)
        && !hasWrapped(open);
  }
}
