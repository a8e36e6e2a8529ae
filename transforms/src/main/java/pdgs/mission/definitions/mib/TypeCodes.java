package pdgs.mission.definitions.mib;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import pdgs.base.Endianness;
import pdgs.mission.layout.AssembledTime;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.FieldType.Form;
import pdgs.mission.layout.FieldType.Numeric;
import pdgs.mission.layout.Placement;
import pdgs.mission.layout.TimeRule;
import pdgs.time.TimeCode;

/** The PUS's parameter type and format codes. */
final class TypeCodes {
  /** Those of the largest packet. */
  static final int MAX_BITS = 8 * 65_542;

  static final int OCTETS = 7;
  static final int TEXT = 8;
  static final int ABSOLUTE_TIME = 9;
  static final int RELATIVE_TIME = 10;
  static final int DEDUCED = 11;

  /** The format of a time in Unix seconds and microseconds. */
  private static final int UNIX = 30;

  private static final List<Integer> WIDE = List.of(24, 32, 48, 64);
  private static final LocalDateTime CCSDS_EPOCH = LocalDateTime.of(1958, 1, 1, 0, 0);

  private TypeCodes() {}

  /** The size in bits, or zero where the packet gives it. */
  static int bits(MibRow pcf) {
    int ptc = pcf.whole("ptc", 1, DEDUCED);
    return switch (ptc) {
      case 1 -> 1;
      case 2, 6 -> pcf.whole("pfc", 1, 64);
      case 3, 4 -> {
        int pfc = pcf.whole("pfc", 0, 16);
        yield pfc <= 12 ? pfc + 4 : WIDE.get(pfc - 13);
      }
      case 5 -> List.of(32, 64, 32, 48).get(pcf.whole("pfc", 1, 4) - 1);
      case OCTETS, TEXT -> 8 * pcf.whole("pfc", 0, 65_535, 0);
      case ABSOLUTE_TIME, RELATIVE_TIME -> {
        if (ptc == ABSOLUTE_TIME && pcf.key("pfc").equals(Integer.toString(UNIX))) {
          yield 64;
        }
        int pfc = pcf.whole("pfc", ptc == ABSOLUTE_TIME ? 0 : 3, 18);
        yield pfc < 3 ? List.of(0, 48, 64).get(pfc) : 8 * ((pfc - 3) / 4 + 1) + fractionBits(pcf);
      }
      default -> 0;
    };
  }

  /** The bits of a parameter's slot in a variable packet, or zero where its value's size says. */
  static int width(MibRow pcf) {
    return pcf.whole("width", 0, MAX_BITS, 0);
  }

  static int fractionBits(MibRow pcf) {
    return 8 * (((int) pcf.whole("pfc") - 3) % 4);
  }

  /** The raw number, which a time has too; null for anything else. */
  static @Nullable Numeric raw(MibRow pcf) {
    int bits = bits(pcf);
    int ptc = (int) pcf.whole("ptc");
    if (bits == 0 || ptc == OCTETS || ptc == TEXT) {
      return null;
    }
    Form form =
        switch (ptc) {
          case 1 -> Form.FLAG;
          case 4, RELATIVE_TIME -> Form.SIGNED;
          case 5 -> pcf.whole("pfc") <= 2 ? Form.FLOAT : Form.MIL_1750A;
          default -> Form.UNSIGNED;
        };
    boolean little = bits > 8 && pcf.letter("endian", "BL") == 'L';
    if (little && ptc == ABSOLUTE_TIME) {
      throw pcf.error("a little-endian time is not supported");
    }
    return new Numeric(
        form, bits, little ? Endianness.Usual.LITTLE : Endianness.Usual.BIG, null, null, Map.of());
  }

  /** An absolute time of fixed size. With no clock in the mission, days count from 1958 in UTC. */
  static FieldType.Time time(MibRow pcf, boolean hasClock) {
    int bits = bits(pcf);
    if (pcf.whole("pfc") == UNIX) {
      TimeRule rule =
          new TimeRule(
              Map.of(TimeRule.Part.SECONDS, "s", TimeRule.Part.MICROSECONDS, "us"),
              TimeRule.Scale.POSIX,
              LocalDate.EPOCH.atStartOfDay(),
              0,
              pcf.origin());
      return new AssembledTime(
              rule,
              0,
              new Placement(
                  Map.of("s", unsigned(32, 0), "us", unsigned(32, 32)), OptionalLong.empty()))
          .type();
    }
    if (pcf.whole("pfc") > 2) {
      return new FieldType.Time(
          new TimeCode.Unsegmented(bits - fractionBits(pcf), fractionBits(pcf)), true);
    }
    Map<TimeRule.Part, String> parts =
        new EnumMap<>(Map.of(TimeRule.Part.DAYS, "d", TimeRule.Part.MILLISECONDS, "ms"));
    if (bits == 64) {
      parts.put(TimeRule.Part.MICROSECONDS, "us");
    }
    Placement segments =
        new Placement(
            Map.of("d", unsigned(16, 0), "ms", unsigned(32, 16), "us", unsigned(16, 48)),
            OptionalLong.empty());
    TimeRule rule =
        new TimeRule(
            parts,
            hasClock ? TimeRule.Scale.ON_BOARD : TimeRule.Scale.UTC,
            hasClock ? null : CCSDS_EPOCH,
            0,
            pcf.origin());
    return new AssembledTime(rule, 0, segments).type();
  }

  /** The unsegmented code that a one-byte P-field announces, from 0x10 up to 0x30. */
  static FieldType.Time announced(int preamble, String origin) {
    int seconds = 8 * (((preamble >> 2) & 3) + 1);
    int fraction = 8 * (preamble & 3);
    if (preamble >= 0x20) {
      return new FieldType.Time(new TimeCode.Unsegmented(seconds, fraction), true);
    }
    Map<TimeRule.Part, String> parts =
        fraction == 0
            ? Map.of(TimeRule.Part.SECONDS, "s")
            : Map.of(TimeRule.Part.SECONDS, "s", TimeRule.Part.FRACTION, "f");
    Placement segments =
        new Placement(
            Map.of("s", unsigned(seconds, 0), "f", unsigned(fraction, seconds)),
            OptionalLong.empty());
    return new AssembledTime(
            new TimeRule(parts, TimeRule.Scale.TAI, CCSDS_EPOCH, 0, origin), 0, segments)
        .type();
  }

  static int announcedBits(int preamble) {
    return 8 * (((preamble >> 2) & 3) + 1 + (preamble & 3));
  }

  private static Placement.Placed unsigned(int bits, int at) {
    return new Placement.Placed(Numeric.plain(Form.UNSIGNED, bits), at);
  }
}
