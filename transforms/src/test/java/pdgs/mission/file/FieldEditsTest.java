package pdgs.mission.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pdgs.base.Failure;
import pdgs.mission.PacketType;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.Layout;
import pdgs.mission.layout.Limits.Severity;
import pdgs.time.Utc;

class FieldEditsTest {
  private static final String VERSIONS =
      """
      extends: jpss
      layouts:
        hk: {match: {apid: 100}, fields: [{name: temp, type: u16, unit: degC}]}
        hk2: {match: {apid: 101}, table: hk, valid_from: 2025-01-01, fields: [{name: temp, type: u16, unit: %s}]}
      """;
  private static final String LIMITS = "limits: {hk: {temp: {warning: [10, 50]}}}\n";
  private static final String KELVIN = "calibrations: {hk: {temp: {offset: 273.15, unit: K}}}\n";

  @TempDir Path folder;

  /** The field of each version, by files that each extend the one before. */
  private List<Field> temps(String... files) throws IOException {
    Path last = folder;
    for (int i = 0; i < files.length; i++) {
      last =
          Files.writeString(
              folder.resolve(i + ".yaml"),
              (i == 0 ? "" : "extends: " + (i - 1) + ".yaml\n") + files[i]);
    }
    return MissionSource.of(last.toString(), Utc.BUILT_IN, null)
        .mission()
        .catalogue()
        .types()
        .stream()
        .map(PacketType::layout)
        .filter(layout -> layout.table().equals("tm_hk"))
        .sorted(Comparator.comparing(Layout::name))
        .map(layout -> layout.fields().get(0))
        .toList();
  }

  private static List<Severity> severities(List<Field> fields) {
    return fields.stream().map(field -> field.limits().checks().get(0).severity()).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"{hk: %1$s, hk2: %2$s}\n", "{hk2: %2$s, hk: %1$s}\n"})
  void aLayoutsOwnEntryWinsInAnyOrder(String entries) throws IOException {
    List<Field> temps =
        temps(
            VERSIONS.formatted("degC")
                + "calibrations: "
                + entries.formatted("{temp: {unit: A}}", "{temp: {unit: B}}")
                + "limits: "
                + entries.formatted("{temp: {warning: [0, 1]}}", "{temp: {critical: [0, 1]}}"));

    assertThat(temps).extracting(Field::unit).containsExactly("A", "B");
    assertThat(severities(temps)).containsExactly(Severity.WARNING, Severity.CRITICAL);
  }

  @Test
  void oneRangeDoesNotServeTwoUnits() {
    assertThatThrownBy(() -> temps(VERSIONS.formatted("K") + LIMITS))
        .isInstanceOf(Failure.class)
        .hasMessageContainingAll("[K, degC]", "give each layout its own limits");
  }

  @Test
  void aNewUnitNeedsInheritedLimitsAgain() {
    assertThatThrownBy(() -> temps(VERSIONS.formatted("degC") + LIMITS, KELVIN, ""))
        .isInstanceOf(Failure.class)
        .hasMessageContainingAll("1.yaml:2", "0.yaml:5", "give them again");
  }

  @Test
  void limitsMayStandBesideOrAboveTheirUnit() throws IOException {
    String versions = VERSIONS.formatted("degC");
    for (List<Field> temps :
        List.of(
            temps(versions + KELVIN, LIMITS),
            temps(versions + LIMITS, KELVIN + LIMITS, ""),
            temps(versions + LIMITS + KELVIN, ""))) {
      assertThat(severities(temps)).containsExactly(Severity.WARNING, Severity.WARNING);
    }
  }
}
