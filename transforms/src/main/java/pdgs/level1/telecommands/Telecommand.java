package pdgs.level1.telecommands;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import pdgs.base.Text;
import pdgs.level1.assembly.Item;
import pdgs.level1.assembly.Piece;
import pdgs.mission.PacketKind;
import pdgs.table.TableWriter;
import pdgs.time.GpsTime;

/** A row of {@code l1_telecommands}: the reports of one command. */
final class Telecommand implements Item {
  private static final String FAULT = "fault_id";
  private static final int ROW_BYTES = 100;

  private final List<Verification> reports = new ArrayList<>(2);
  private boolean ambiguous;

  Telecommand(Verification first) {
    reports.add(first);
  }

  void add(Verification report) {
    reports.add(report);
  }

  void markAmbiguous() {
    ambiguous = true;
  }

  Verification last() {
    return reports.get(reports.size() - 1);
  }

  @Override
  public Piece first() {
    return reports.get(0).piece();
  }

  @Override
  public long write(TableWriter table) {
    Verification last = last();
    table.number("apid").add(first().header().apid());
    table.number("tc_apid").add(last.counter().apid());
    table.number("tc_sequence_count").add(last.count());
    table.number("source_id").addUnless(last.counter().source(), PacketKind.ABSENT);
    table.text("outcome").add(Text.lower(last.verdict().name()));
    table.number("acceptance_gps_ns").addUnless(timeOf(Verdict::isAcceptance), GpsTime.NONE);
    table.number("start_gps_ns").addUnless(timeOf(Verdict.STARTED::equals), GpsTime.NONE);
    table
        .number("completion_gps_ns")
        .addUnless(timeOf(verdict -> verdict.isFinal() && !verdict.isAcceptance()), GpsTime.NONE);
    boolean faulty = last.verdict() == Verdict.REJECTED || last.verdict() == Verdict.FAILED;
    if (faulty && last.piece().has(FAULT)) {
      table.number(FAULT).add(last.piece().number(FAULT));
      table.text("fault_name").add(last.piece().nameOf(FAULT));
    } else {
      table.number(FAULT).addNull();
      table.text("fault_name").addNull();
    }
    table.number("reports").add(reports.size());
    table.number("ambiguous").add(ambiguous ? 1 : 0);
    return ROW_BYTES;
  }

  private long timeOf(Predicate<Verdict> stage) {
    return reports.stream()
        .filter(report -> stage.test(report.verdict()))
        .mapToLong(report -> report.piece().time())
        .findFirst()
        .orElse(GpsTime.NONE);
  }
}
