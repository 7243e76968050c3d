package io.qpivot;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Keeps the packages depending one way, as docs/architecture.md draws them. */
class ArchitectureTest {
  private static final String ROOT = "io.qpivot";
  private static final String FACADE = "";

  /** A package may use its own layer and those before it. */
  private static final List<Set<String>> LAYERS =
      List.of(
          Set.of("kernel", "result", "control", "io"),
          Set.of("linalg", "sparse"),
          Set.of("model"),
          Set.of("assemble"),
          Set.of("expression"),
          Set.of("format", "verify"),
          Set.of("scale"),
          Set.of("classify", "kkt", "presolve"),
          Set.of("pivot", "interior", "simplex"),
          Set.of("local"),
          Set.of("global"),
          Set.of("frankwolfe"),
          Set.of("textbook", "reformulate"),
          Set.of(FACADE),
          Set.of("access", "calculus"),
          Set.of("optimality"),
          Set.of("sqp"),
          Set.of("metric", "entropy", "geometric"),
          Set.of("smooth"),
          Set.of("portfolio", "fit", "semidefinite"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages(ROOT);

  private static int layerOf(JavaClass type) {
    String name = type.getPackageName().substring(ROOT.length()).replaceFirst("^\\.(\\w+).*", "$1");
    if (type.getName().matches(".*\\.semidefinite\\.(SemidefiniteProblem|BlockData)\\b.*")) {
      // The problem alone is a model: the reader may know it, and it knows no method.
      name = "model";
    }
    for (int layer = 0; layer < LAYERS.size(); layer++) {
      if (LAYERS.get(layer).contains(name)) {
        return layer;
      }
    }
    throw new AssertionError("package " + type.getPackageName() + " has no layer");
  }

  @Test
  void packagesUseOnlyEarlierLayers() {
    for (JavaClass type : CLASSES) {
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        if (dependency.getTargetClass().getPackageName().startsWith(ROOT)) {
          assertThat(layerOf(dependency.getTargetClass()))
              .as(dependency.getDescription())
              .isLessThanOrEqualTo(layerOf(type));
        }
      }
    }
    slices().matching("io.qpivot.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void formatsAndTheEngineDoNotKnowEachOther() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..format..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.qpivot.format..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("..format..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..verify..", "..result..", "..control..")
        .allowEmptyShould(true)
        .check(CLASSES);
  }

  @Test
  void theLibraryPrintsNothingAndKeepsNoStaticVariables() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CLASSES);
    fields().that().areStatic().should().beFinal().check(CLASSES);
  }
}
