package pdgs.jobs.driver;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import pdgs.base.Failure;
import pdgs.base.Tally;
import pdgs.base.Tally.Measure;
import pdgs.base.Text;
import pdgs.jobs.job.Job;
import pdgs.jobs.plan.IndexEntry;
import pdgs.jobs.summary.Summary;
import pdgs.mission.file.MissionSource;
import pdgs.storage.InputFile;

/** What must hold of a run before anything is published. */
public final class Checks {
  private static final String REMEDY =
      "; check --input, any --format, and --mission ("
          + String.join(", ", MissionSource.BUILT_IN)
          + " or a file)";

  private static final int FEW_PACKETS = 10;

  private Checks() {}

  static void bytesAddUp(Tally tally) {
    if (Summary.accountedBytes(tally) != tally.total(Measure.INPUT_BYTES)) {
      throw new IllegalStateException(
          Summary.accountedBytes(tally)
              + " of the input's "
              + tally.total(Measure.INPUT_BYTES)
              + " bytes are accounted for");
    }
  }

  /** Where no store could be read, the reason for that is the one to give. */
  static void hasPackets(
      Job job, List<InputFile> files, List<IndexEntry> stores, List<String> failures) {
    long packets = stores.stream().mapToLong(IndexEntry::packets).sum();
    if (packets == 0 && !failures.isEmpty()) {
      throw new Failure(failures.get(0));
    }
    Optional<String> note =
        stores.stream()
            .flatMap(store -> store.tally().bySubject(Measure.NOTES).keySet().stream())
            .findFirst();
    if (packets == 0 && note.isPresent()) {
      throw new Failure("no " + job.mission().name() + " packet in " + note.get());
    }
    hasPackets(job.mission().name(), files, packets);
  }

  public static void hasPackets(String mission, List<InputFile> files, long packets) {
    String where =
        files.size() == 1
            ? files.get(0).location().path()
            : "the " + Text.count(files.size(), "input file");
    if (packets == 0) {
      throw new Failure("no " + mission + " packet in " + where + REMEDY);
    }
  }

  /**
   * A better reader corrects a few packets, or finds as many as it drops. To lose many is the mark
   * of a wrong mission or format.
   */
  static void keepsPackets(Job job, LocalDate first, long published, long corrected, long kept) {
    if (corrected > FEW_PACKETS && corrected > published / 10 && kept < published) {
      throw new Failure(
          job.mission().name()
              + " does not find "
              + Text.count(corrected, "packet")
              + " of those published for "
              + first
              + " in their own stores; check --mission and any --format, or withdraw them with 'daily --force --date "
              + first
              + "'");
    }
  }

  /** Another mission's packets can pass for those of one that has no checksum. */
  static void isOfMission(Job job, Tally tally) {
    if (tally.total(Measure.DECODED) == 0
        && tally.total(Measure.INVALID_TIMES)
            > tally.total(Measure.PACKETS) - tally.total(Measure.UNTIMED)) {
      throw new Failure(
          "the input's packets have neither the times nor the layouts of "
              + job.mission().name()
              + REMEDY);
    }
  }
}
