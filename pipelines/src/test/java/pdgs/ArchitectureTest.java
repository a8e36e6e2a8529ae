package pdgs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("pdgs");

  /** Classes that are one idea: a sealed type with its cases, a recursive model, or a facade. */
  private static final List<Set<String>> KNOTS =
      List.of(
          Set.of("FolderLock", "Lease"),
          Set.of("Field", "FieldType", "Placement"),
          Set.of(
              "Location", "Backend", "LocalBackend", "HadoopBackend", "FileInput", "FileOutput"));

  /** The packages, in the order in which the page on the architecture lists them. */
  private static List<String> layers() throws IOException {
    String page = Files.readString(Path.of("docs/architecture.md"));
    return Pattern.compile("(?m)^\\| `([a-z0-9.]+)` \\|")
        .matcher(page)
        .results()
        .map(row -> row.group(1))
        .toList();
  }

  private static String packageOf(JavaClass type) {
    return type.getPackageName().replaceFirst("^pdgs\\.", "");
  }

  private static Stream<Dependency> ownDependencies() {
    return CLASSES.stream()
        .filter(type -> !packageOf(type).equals("avro"))
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(use -> use.getTargetClass().getPackageName().matches("pdgs\\.(?!avro).*"));
  }

  @Test
  void eachPackageDependsOnlyOnThoseListedBeforeIt() throws IOException {
    List<String> layers = layers();
    assertThat(
            CLASSES.stream()
                .filter(type -> !type.getName().endsWith("package-info"))
                .map(ArchitectureTest::packageOf)
                .filter(name -> !name.equals("avro"))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(layers);
    assertThat(
            ownDependencies()
                .filter(
                    use ->
                        layers.indexOf(packageOf(use.getTargetClass()))
                            > layers.indexOf(packageOf(use.getOriginClass()))))
        .isEmpty();
  }

  @Test
  void formatsAndInstrumentsAreReachedOnlyThroughTheirInterfaces() {
    assertThat(
            ownDependencies()
                .filter(
                    use ->
                        packageOf(use.getTargetClass())
                                .matches("(instruments|mission\\.definitions)\\..*")
                            && !packageOf(use.getTargetClass())
                                .equals(packageOf(use.getOriginClass()))))
        .isEmpty();
  }

  @Test
  void noOtherFileNamesAnInstrument() throws IOException {
    Pattern names =
        Pattern.compile("(?i)nomad|cassis|uvis|atlid|(?<![a-z])(msi|bbr|cpr|lno)(?![a-z])");
    for (String module : List.of("transforms", "pipelines")) {
      try (Stream<Path> files = Files.walk(Path.of(module, "src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          assertThat(
                  file.getParent().getParent().endsWith("instruments")
                      || !names.matcher(Files.readString(file)).find())
              .as(file.toString())
              .isTrue();
        }
      }
    }
  }

  @Test
  void noClassesFormACycleOrShareAName() {
    Map<String, Set<String>> uses = new HashMap<>();
    ownDependencies()
        .forEach(
            use ->
                uses.computeIfAbsent(outermost(use.getOriginClass()), key -> new HashSet<>())
                    .add(outermost(use.getTargetClass())));
    Map<String, Set<String>> reach =
        uses.keySet().stream().collect(Collectors.toMap(name -> name, name -> reached(name, uses)));
    assertThat(
            reach.entrySet().stream()
                .map(
                    from ->
                        from.getValue().stream()
                            .filter(to -> reach.getOrDefault(to, Set.of()).contains(from.getKey()))
                            .collect(Collectors.toSet()))
                .filter(cycle -> cycle.size() > 1)
                .distinct())
        .containsExactlyInAnyOrderElementsOf(KNOTS);
    assertThat(
            CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getName().endsWith("package-info"))
                .map(JavaClass::getSimpleName))
        .doesNotHaveDuplicates();
  }

  private static String outermost(JavaClass type) {
    return type.getBaseComponentType().getName().replaceAll("^.*\\.|\\$.*", "");
  }

  private static Set<String> reached(String from, Map<String, Set<String>> uses) {
    Set<String> seen = new HashSet<>();
    Deque<String> next = new ArrayDeque<>(List.of(from));
    while (!next.isEmpty()) {
      uses.getOrDefault(next.pop(), Set.of()).stream().filter(seen::add).forEach(next::add);
    }
    return seen;
  }

  @Test
  void onlyTheTransformsAndWhatStartsThemKnowBeam() {
    noClasses()
        .that()
        .resideOutsideOfPackages("pdgs.beam", "pdgs.jobs.runner", "pdgs.jobs.driver", "pdgs.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.beam..")
        .check(CLASSES);
  }

  @Test
  void onlyStorageTouchesFileSystems() {
    // DuckDB is shown the products through a temporary folder.
    noClasses()
        .that()
        .resideOutsideOfPackages("pdgs.storage", "pdgs.tools.sql")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "org.apache.hadoop..")
        .check(CLASSES);
  }
}
