package pdgs.mission.definitions.xtce;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pdgs.base.Text;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.FieldType.Form;
import pdgs.mission.layout.FieldType.Numeric;
import pdgs.mission.layout.Placement;
import pdgs.mission.layout.TimeRule;
import pdgs.time.GpsTime;
import pdgs.time.TimeCode;
import pdgs.time.Utc;

/** Reads XTCE's absolute and relative times. */
final class XtceTimes {
  private static final LocalDateTime TAI_EPOCH = LocalDateTime.of(1958, 1, 1, 0, 0);

  private XtceTimes() {}

  /** An instant; or seconds, for a duration and for a time that counts from another parameter. */
  static FieldType read(Xml type, Scope scope) {
    Xml encoding = type.allow("Encoding", "ReferenceTime").get("Encoding");
    Numeric number = DataEncodings.number(encoding.only(), scope);
    if (number.calibration() != null || encoding.only().find("ContextCalibratorList").isPresent()) {
      throw encoding.unsupported("a calibrator on a time");
    }
    BigDecimal unit =
        new BigDecimal(
            switch (Text.lower(encoding.attribute("units", "seconds"))) {
              case "picoseconds" -> "1e-12";
              case "nanoseconds" -> "1e-9";
              case "microseconds" -> "1e-6";
              case "milliseconds" -> "1e-3";
              case "seconds" -> "1";
              case "minutes" -> "60";
              case "hours" -> "3600";
              case "days" -> "86400";
              default -> throw encoding.unsupported("a time in " + encoding.attribute("units"));
            });
    BigDecimal scale = encoding.number(encoding.attribute("scale", "1")).multiply(unit);
    BigDecimal offset = encoding.number(encoding.attribute("offset", "0")).multiply(unit);
    Xml reference =
        type.find("ReferenceTime")
            .map(holder -> holder.allow("Epoch", "OffsetFrom").only())
            .orElse(null);
    if (type.tag.startsWith("Relative")
        || (reference != null && reference.tag.equals("OffsetFrom"))) {
      return number.calibrated(Calibration.Linear.of(scale, offset.doubleValue()));
    }
    boolean posix = reference != null && Text.lower(reference.text()).matches("unix|posix");
    long epoch = reference == null || posix ? 0 : epoch(reference, scope.utc);
    if (!Set.of(Form.UNSIGNED, Form.SIGNED, Form.FLOAT).contains(number.form())
        || (number.form() == Form.FLOAT && number.bits() < 32)) {
      throw encoding.unsupported("a time in this encoding");
    }
    return new FieldType.Time(
        new TimeCode.Counted(
            number.bits(),
            number.form() == Form.SIGNED,
            number.form() == Form.FLOAT,
            number.order(),
            scale.movePointRight(9),
            offset.movePointRight(9).add(BigDecimal.valueOf(epoch)),
            posix),
        reference == null);
  }

  private static long epoch(Xml epoch, Utc utc) {
    long tai = GpsTime.TAI_OFFSET * GpsTime.SECOND;
    String text = epoch.text().toUpperCase(Locale.ROOT);
    try {
      return switch (text) {
        case "GPS" -> 0;
        case "TAI" -> GpsTime.reading(TAI_EPOCH) - tai;
        // Noon on the TT scale, which is 32.184 s ahead of TAI.
        case "J2000" -> GpsTime.reading(LocalDateTime.parse("2000-01-01T11:59:27.816")) - tai;
        default -> {
          LocalDateTime date = date(text);
          // There was no UTC then, and TAI was set to universal time.
          yield date.equals(TAI_EPOCH) ? GpsTime.reading(date) - tai : utc.gpsNs(date);
        }
      };
    } catch (DateTimeParseException e) {
      throw epoch.unsupported("the Epoch '" + epoch.text() + "'");
    }
  }

  private static LocalDateTime date(String text) {
    if (!text.contains("T")) {
      return LocalDate.parse(text.replace("Z", "")).atStartOfDay();
    }
    return text.matches(".*T.*[-+Z].*")
        ? OffsetDateTime.parse(text).withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime()
        : LocalDateTime.parse(text);
  }

  /**
   * The packet's own time, where that is plain: the only absolute time with an epoch that it
   * inherits, or else that it has. A parameter that is an offset from that is added. Otherwise
   * null.
   */
  static @Nullable TimeRule ofPacket(Scope scope, Set<Xml> inherited, Placement placement) {
    List<Map.Entry<Xml, Scope.Known>> times =
        scope.known.entrySet().stream()
            .filter(
                each ->
                    each.getValue().field().type() instanceof FieldType.Time time
                        && !time.onBoardClock())
            .toList();
    List<Map.Entry<Xml, Scope.Known>> inHeader =
        times.stream().filter(each -> inherited.contains(each.getKey())).toList();
    List<Map.Entry<Xml, Scope.Known>> candidates = inHeader.isEmpty() ? times : inHeader;
    if (candidates.size() != 1) {
      return null;
    }
    Xml parameter = candidates.get(0).getKey();
    List<Field> offsets =
        scope.known.entrySet().stream()
            .filter(each -> inHeader.isEmpty() || inherited.contains(each.getKey()))
            .map(Map.Entry::getValue)
            .filter(
                known ->
                    known
                            .type()
                            .find("ReferenceTime")
                            .flatMap(reference -> reference.find("OffsetFrom"))
                            .flatMap(scope.systems::findParameter)
                            .orElse(null)
                        == parameter)
            .map(Scope.Known::field)
            .toList();
    Map<TimeRule.Part, String> parts =
        new EnumMap<>(Map.of(TimeRule.Part.INSTANT, candidates.get(0).getValue().field().name()));
    if (offsets.size() == 1 && offsets.get(0).type() instanceof Numeric) {
      parts.put(TimeRule.Part.OFFSET, offsets.get(0).name());
    }
    TimeRule rule = TimeRule.instant(parts, parameter.origin());
    return rule.isIn(placement) ? rule : null;
  }
}
