package pdgs.mission.definitions.mib;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pdgs.base.Document;
import pdgs.base.Failure;
import pdgs.base.Text;
import pdgs.mission.definitions.MissionContext;
import pdgs.mission.definitions.Remarks;
import pdgs.mission.definitions.Source;

/** One database's tables, and the rows that a key stands for in each. A missing table is empty. */
final class Mib {
  private static final int MAX_ROWS = 2_000_000;

  /** Packets share structures, so the tables' size is no bound on their fields. */
  private static final int MAX_FIELDS = 1_000_000;

  private record Index(MibTable table, String column) {}

  final Source source;
  final MissionContext mission;

  private final Map<MibTable, List<MibRow>> tables = new EnumMap<>(MibTable.class);
  private final Map<Index, Map<String, List<MibRow>>> indexes = new HashMap<>();
  private final Remarks remarks = new Remarks();
  private @Nullable Map<String, MibRow> strays;
  private @Nullable List<Long> choices;
  private long fields;

  Mib(Source source, MissionContext mission) {
    this.source = source;
    this.mission = mission;
    Set<String> folders = new TreeSet<>();
    for (Document file : source.files()) {
      MibTable table = MibTable.valueOf(Source.stem(file.name()).toUpperCase(Locale.ROOT));
      folders.add(file.name().substring(0, file.name().lastIndexOf('/')));
      if (folders.size() > 1 || tables.put(table, MibRow.parse(table, file)) != null) {
        throw new Failure(
            source.path()
                + " holds more than one database, in "
                + String.join(" and ", folders)
                + "; give just one");
      }
      if (tables.values().stream().mapToInt(List::size).sum() > MAX_ROWS) {
        throw new Failure(source.path() + " may have " + Text.count(MAX_ROWS, "row") + " in all");
      }
    }
    if (source.isOneFile()) {
      throw new Failure(source.path() + " is one table of a SCOS-2000 database; give its folder");
    }
    for (MibTable needed : List.of(MibTable.PID, MibTable.PCF)) {
      if (rows(needed).isEmpty()) {
        throw new Failure(
            source.path()
                + " has no rows in "
                + needed.fileName()
                + ", which a SCOS-2000 database needs");
      }
    }
  }

  List<MibRow> rows(MibTable table) {
    return tables.getOrDefault(table, List.of());
  }

  List<MibRow> rows(MibTable table, String column, String key) {
    return indexes
        .computeIfAbsent(
            new Index(table, column),
            index -> rows(table).stream().collect(Collectors.groupingBy(row -> row.key(column))))
        .getOrDefault(key, List.of());
  }

  /** The row of a key. Repeats are harmless only if they say the same. */
  Optional<MibRow> row(MibTable table, String column, String key) {
    List<MibRow> rows = rows(table, column, key);
    for (MibRow row : rows) {
      if (!row.isLike(rows.get(0))) {
        throw row.error(
            "'" + row.text(column) + "' is defined otherwise at " + rows.get(0).origin());
      }
    }
    return rows.stream().findFirst();
  }

  /** The rows of vpd that name no structure, by the structures next to them in the file. */
  Map<String, MibRow> strays() {
    if (strays == null) {
      strays = new HashMap<>();
      List<MibRow> rows = rows(MibTable.VPD);
      for (int i = 1; i < rows.size(); i++) {
        boolean isStray = !rows.get(i).isNumber("tpsd");
        if (isStray == rows.get(i - 1).isNumber("tpsd")) {
          strays.put(rows.get(isStray ? i - 1 : i).key("tpsd"), rows.get(isStray ? i : i - 1));
        }
      }
    }
    return strays;
  }

  /**
   * The structures that a choice can name: those that no packet starts with, or if there are none,
   * all.
   */
  List<Long> choices() {
    if (choices == null) {
      List<Long> all =
          rows(MibTable.VPD).stream()
              .filter(row -> row.isNumber("tpsd"))
              .map(row -> row.whole("tpsd"))
              .distinct()
              .toList();
      List<Long> inner =
          all.stream()
              .filter(tpsd -> rows(MibTable.PID, "tpsd", tpsd.toString()).isEmpty())
              .toList();
      choices = inner.isEmpty() ? all : inner;
    }
    return choices;
  }

  /** Counts work that is about to be done. Past the limit it is refused. */
  void spend(int more, MibRow where) {
    fields += more;
    checkBudget(where);
  }

  void checkBudget(MibRow where) {
    if (fields > MAX_FIELDS) {
      throw where.error(
          "a database's packets may have " + Text.count(MAX_FIELDS, "parameter") + " in all");
    }
  }

  /** Notes something that may hold for many rows, to be said once. */
  void remark(MibRow row, String subject, String what) {
    remarks.add(row.origin(), subject, what);
  }

  void reportRemarks() {
    remarks.report(mission.warnings());
  }
}
