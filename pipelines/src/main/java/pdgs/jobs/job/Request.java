package pdgs.jobs.job;

import java.time.LocalDate;

/**
 * Which days a job is to build.
 *
 * @param from the first day that may be chosen
 * @param to the last, included
 */
public record Request(Mode mode, LocalDate from, LocalDate to) {
  /** How days are chosen. */
  public enum Mode {
    /** Every day of the input, and whatever else that changes. */
    PROCESS,
    /** Those that new or changed input, or a changed mission, touches. */
    DAILY,
    /** Those that are not up to date. */
    CAMPAIGN,
    /** All. */
    DATE,
    /** Those that lose a withdrawn store's packets. */
    WITHDRAW,
    /** Those that are noted as stale. */
    STALE
  }

  public static final Request PROCESS = new Request(Mode.PROCESS, LocalDate.MIN, LocalDate.MAX);
  public static final Request DAILY = new Request(Mode.DAILY, LocalDate.MIN, LocalDate.MAX);

  public static final Request WITHDRAW = new Request(Mode.WITHDRAW, LocalDate.MIN, LocalDate.MAX);
  public static final Request STALE = new Request(Mode.STALE, LocalDate.MIN, LocalDate.MAX);

  public static Request campaign(LocalDate from, LocalDate to) {
    return new Request(Mode.CAMPAIGN, from, to);
  }

  public static Request date(LocalDate date) {
    return new Request(Mode.DATE, date, date);
  }

  public boolean covers(LocalDate day) {
    return !day.isBefore(from) && !day.isAfter(to);
  }
}
