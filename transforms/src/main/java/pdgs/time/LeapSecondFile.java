package pdgs.time;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pdgs.base.Failure;

/**
 * Reads the IETF's {@code leap-seconds.list}, the IERS's {@code Leap_Second.dat} or the USNO's
 * {@code tai-utc.dat}.
 */
public final class LeapSecondFile {
  public static final int MAX_BYTES = 1 << 20;

  private static final Pattern IETF = Pattern.compile("(\\d{10})\\s+(\\d{2,3})");
  private static final Pattern IERS =
      Pattern.compile("(\\d{5})(?:\\.0*)?\\s+\\d+\\s+\\d+\\s+\\d{4}\\s+(\\d{2,3})");
  private static final Pattern USNO =
      Pattern.compile("(?i).*=JD\\s*(\\d{7})\\.5\\s+TAI-UTC=\\s*(\\d{1,3})\\.\\d*\\s.*");
  private static final Pattern IETF_EXPIRY = Pattern.compile("#@[ \\t]*(\\d{10})\\b");
  private static final Pattern IERS_EXPIRY =
      Pattern.compile("(?i)expires on:?\\s+(\\d{1,2})\\s+([a-z]{3,9})\\s+(\\d{4})");
  private static final LocalDate NTP_EPOCH = LocalDate.of(1900, 1, 1);
  private static final LocalDate FIRST = Utc.BUILT_IN.steps().get(0).date();

  private LeapSecondFile() {}

  /**
   * Parses a file's text. It must hold every built-in leap second, since an older file would shift
   * times silently.
   */
  public static Utc parse(String name, String text) {
    List<Utc.Step> steps = new ArrayList<>();
    int number = 0;
    for (String whole : text.lines().toList()) {
      number++;
      String line = whole.replaceFirst("#.*", "").strip();
      if (line.isEmpty()) {
        continue;
      }
      Utc.Step step = step(line);
      if (step == null) {
        throw new Failure(
            name
                + ":"
                + number
                + ": not a line of leap-seconds.list, Leap_Second.dat or tai-utc.dat");
      }
      if (step.date().isBefore(FIRST)) {
        continue;
      }
      if (!steps.isEmpty() && !follows(steps.get(steps.size() - 1), step)) {
        throw new Failure(
            name
                + ":"
                + number
                + ": each line must be later than the last, before 2200, and one second apart from it");
      }
      steps.add(step);
    }
    for (Utc.Step known : Utc.BUILT_IN.steps()) {
      if (!steps.contains(known)) {
        throw new Failure(
            name + " lacks the step of " + known.date() + "; get a current leap-second file");
      }
    }
    LocalDate expiry = expiry(text);
    return new Utc(steps, expiry == null ? null : new Utc.Expiry(name, expiry));
  }

  /** The USNO's file states none. */
  private static @Nullable LocalDate expiry(String text) {
    Matcher match = IETF_EXPIRY.matcher(text);
    if (match.find()) {
      return NTP_EPOCH.plusDays(Long.parseLong(match.group(1)) / 86_400);
    }
    match = IERS_EXPIRY.matcher(text);
    return match.find()
        ? KernelDate.date(match.group(3), match.group(2).toUpperCase(Locale.ROOT), match.group(1))
        : null;
  }

  private static boolean follows(Utc.Step last, Utc.Step step) {
    return step.date().isAfter(last.date())
        && step.date().getYear() < 2200
        && Math.abs(step.taiOffset() - last.taiOffset()) == 1;
  }

  private static Utc.@Nullable Step step(String line) {
    Matcher match = IETF.matcher(line);
    if (match.matches()) {
      return step(NTP_EPOCH, Long.parseLong(match.group(1)) / 86_400, match);
    }
    match = IERS.matcher(line);
    if (match.matches()) {
      return step(LocalDate.of(1858, 11, 17), Long.parseLong(match.group(1)), match);
    }
    match = USNO.matcher(line.substring(0, Math.min(line.length(), 200)));
    return match.matches()
        ? step(LocalDate.EPOCH, Long.parseLong(match.group(1)) - 2_440_587, match)
        : null;
  }

  private static Utc.Step step(LocalDate origin, long days, Matcher match) {
    return new Utc.Step(origin.plusDays(days), Integer.parseInt(match.group(2)));
  }
}
