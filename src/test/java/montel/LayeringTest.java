package montel;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each package imports only from the rows below its own. A subpackage counts as its parent. */
class LayeringTest {
  private static final List<List<String>> ROWS =
      List.of(
          List.of("ui", "serve"),
          List.of("platform"),
          List.of("engine"),
          List.of("dynamics", "formats", "render", "gallery"),
          List.of("perturbation", "colour"),
          List.of("kernel"),
          List.of("scene"),
          List.of("script"),
          List.of("maps"),
          List.of("ir"),
          List.of("number", "wasm", "trim"),
          List.of("base"));

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importUrl(Montel.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void packagesImportOnlyFromLowerRows() {
    for (int row = 0; row < ROWS.size(); row++) {
      for (String name : ROWS.get(row)) {
        noClasses()
            .that()
            .resideInAPackage(pattern(name))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(patterns(ROWS.subList(0, row + 1), name))
            .allowEmptyShould(true)
            .check(PRODUCT);
      }
    }
  }

  @Test
  void everyPackageHasARow() {
    classes()
        .should()
        .resideInAnyPackage(patterns(ROWS, ""))
        .orShould()
        .resideInAPackage("montel")
        .check(PRODUCT);
  }

  @Test
  void allBelowThePlatformRunsOnAPlainJvm() {
    noClasses()
        .that()
        .resideOutsideOfPackages("montel", pattern("ui"), pattern("platform"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.teavm.jso..", "org.teavm.interop..")
        .check(PRODUCT);
  }

  private static String[] patterns(List<List<String>> rows, String except) {
    return rows.stream()
        .flatMap(List::stream)
        .filter(name -> !name.equals(except))
        .map(LayeringTest::pattern)
        .toArray(String[]::new);
  }

  private static String pattern(String name) {
    return "montel." + name + "..";
  }
}
