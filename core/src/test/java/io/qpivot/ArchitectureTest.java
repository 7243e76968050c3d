package io.qpivot;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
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
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Keeps the packages depending one way, as docs/architecture.md draws them. */
class ArchitectureTest {
  private static final String ROOT = "io.qpivot";

  /** A part, which is a package with all below it, may use only itself and the layers before it. */
  private static final List<Set<String>> LAYERS =
      List.of(
          Set.of("kernel", "result"),
          Set.of("internal.support"),
          Set.of("internal.linalg", "internal.history"),
          Set.of("model"),
          Set.of("internal.assemble"),
          Set.of("expression", "internal.mandate"),
          Set.of("internal.calculus"),
          Set.of("internal.verify"),
          Set.of("internal.prepare"),
          Set.of("internal.convex", "internal.conic"),
          Set.of("internal.search"),
          Set.of(""),
          Set.of("internal.nonlinear", "internal.portfolio"),
          Set.of("smooth", "portfolio", "fit", "semidefinite"),
          Set.of("internal.format"),
          Set.of("format"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages(ROOT);

  private static String partOf(JavaClass type) {
    return type.getPackageName()
        .substring(ROOT.length())
        .replaceFirst("^\\.((internal\\.)?\\w+).*", "$1");
  }

  private static int layerOf(JavaClass type) {
    return IntStream.range(0, LAYERS.size())
        .filter(layer -> LAYERS.get(layer).contains(partOf(type)))
        .findFirst()
        .orElseThrow(() -> new AssertionError(type.getPackageName() + " has no layer"));
  }

  @Test
  void partsUseOnlyEarlierLayers() {
    for (JavaClass type : CLASSES) {
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        JavaClass used = dependency.getTargetClass();
        if (used.getPackageName().startsWith(ROOT) && !partOf(used).equals(partOf(type))) {
          assertThat(layerOf(used)).as(dependency.getDescription()).isLessThan(layerOf(type));
        }
      }
    }
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.qpivot.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void formatsKnowNoMethod() {
    noClasses()
        .that()
        .resideInAPackage("..format..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            ROOT,
            "..result..",
            "..verify..",
            "..prepare..",
            "..convex..",
            "..conic..",
            "..search..",
            "..nonlinear..")
        .check(CLASSES);
  }

  @Test
  void nothingIsForcedOpenByReflection() {
    noClasses().should().callMethodWhere(target(name("setAccessible"))).check(CLASSES);
  }

  @Test
  void theLibraryPrintsNothingAndKeepsNoStaticVariables() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CLASSES);
    fields().that().areStatic().should().beFinal().check(CLASSES);
  }
}
