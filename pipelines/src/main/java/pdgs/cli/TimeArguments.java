package pdgs.cli;

import java.time.Duration;
import java.time.LocalDate;
import java.util.function.Supplier;
import pdgs.base.Failure;
import pdgs.time.DurationText;
import pdgs.time.TimeText;
import pdgs.time.UtcTime;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Converters for the options that take times and durations. */
final class TimeArguments {
  private TimeArguments() {}

  /** What is wrong with an option's value is wrong usage. */
  private static <T> T typed(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (Failure failure) {
      throw new TypeConversionException(String.valueOf(failure.getMessage()));
    }
  }

  static final class Time implements ITypeConverter<UtcTime> {
    @Override
    public UtcTime convert(String text) {
      return typed(() -> TimeText.parse(text));
    }
  }

  static final class Date implements ITypeConverter<LocalDate> {
    @Override
    public LocalDate convert(String text) {
      UtcTime time = new Time().convert(text);
      if (time.nanos() != 0) {
        throw new TypeConversionException(
            "'" + text + "' is not a whole UTC day; give a date such as 2025-03-01");
      }
      return time.date();
    }
  }

  /** The start of a range, in UTC microseconds. */
  static final class From implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return typed(() -> TimeText.parse(text).micros());
    }
  }

  /** The first microsecond after a range that includes this time, or this whole date. */
  static final class Until implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return typed(() -> TimeText.parse(text).endMicros());
    }
  }

  static final class Span implements ITypeConverter<Duration> {
    private static final long MAX_SECONDS = 100 * 365 * 86_400L;

    @Override
    public Duration convert(String text) {
      double seconds = typed(() -> DurationText.seconds(text)).doubleValue();
      if (seconds < 0 || seconds > MAX_SECONDS) {
        throw new TypeConversionException("'" + text + "' is not a duration from 0 to 100 years");
      }
      return Duration.ofNanos(Math.round(seconds * 1e9));
    }
  }
}
