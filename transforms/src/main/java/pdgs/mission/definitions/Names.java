package pdgs.mission.definitions;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import pdgs.base.Text;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.LayoutRules;

/** Gives the fields of one table or group names that are safe and distinct. */
public final class Names {
  private static final int MAX_LENGTH = 110;
  private static final Set<String> COMMON = LayoutRules.commonColumns(false);

  private static final Pattern MARKS = Pattern.compile("\\p{M}");
  private static final Pattern UNSAFE = Pattern.compile("[^a-z0-9_]+");

  private record Stem(String base, boolean named) {}

  private final Set<String> taken = new HashSet<>();

  /** Where the search for a free number resumes, so that many namesakes are not quadratic. */
  private final Map<Stem, Integer> nextNumber = new HashMap<>();

  public static String safe(String name) {
    String plain = Text.lower(Normalizer.normalize(name.strip(), Normalizer.Form.NFKD));
    plain = UNSAFE.matcher(MARKS.matcher(plain).replaceAll("")).replaceAll("_");
    plain = plain.substring(0, Math.min(plain.length(), MAX_LENGTH));
    return plain.isEmpty() || Character.isDigit(plain.charAt(0)) ? "_" + plain : plain;
  }

  /** The name of the field that a parameter gives, if no other has it. */
  public static String column(String parameter) {
    String base = safe(parameter);
    return COMMON.contains(base) || base.equals(Expression.REST) ? base + "_field" : base;
  }

  /** A field under a name of its own. It can still be found by the one that it came with. */
  public Field claim(Field field) {
    Field named = field.withName(safe(field.name())).renamed(claim(field.name(), field.type()));
    String spelling = Text.lower(field.name().strip());
    return spelling.equals(safe(spelling)) ? named : named.noted(Field.SPELLING, spelling);
  }

  /** An enumeration also takes the column of its names. */
  public String claim(String wanted, FieldType type) {
    String base = column(wanted);
    boolean named = type.hasNames();
    String name = base;
    Stem stem = new Stem(base, named);
    for (int n = nextNumber.getOrDefault(stem, 2);
        taken.contains(name) || (named && taken.contains(Field.nameColumn(name)));
        n++) {
      name = base + "_" + n;
      nextNumber.put(stem, n + 1);
    }
    taken.add(name);
    if (named) {
      taken.add(Field.nameColumn(name));
    }
    return name;
  }
}
