package pdgs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** In the order of the data. Each may use only those before it. */
  private static final List<String> PACKAGES =
      List.of(
          "base",
          "storage",
          "time",
          "geometry",
          "table",
          "layout",
          "definitions",
          "mission",
          "framing",
          "level0",
          "decode",
          "level1",
          "assembly",
          "products",
          "simulate",
          "beam");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("pdgs");

  @Test
  void eachPackageDependsOnlyOnThoseBeforeIt() {
    for (int i = 0; i < PACKAGES.size(); i++) {
      String[] later =
          PACKAGES.stream().skip(i + 1L).map(name -> "pdgs." + name).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("pdgs." + PACKAGES.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
    assertThat(
            CLASSES.stream()
                .map(type -> type.getPackageName().substring("pdgs.".length()))
                .filter(name -> !name.equals("avro"))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(PACKAGES);
  }

  @Test
  void onlyTheLastKnowsBeam() {
    noClasses()
        .that()
        .resideOutsideOfPackage("pdgs.beam")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.beam..")
        .check(CLASSES);
  }

  @Test
  void onlyStorageTouchesFileSystems() {
    noClasses()
        .that()
        .resideOutsideOfPackage("pdgs.storage")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "org.apache.hadoop..")
        .check(CLASSES);
  }
}
