package io.qpivot;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.constructors;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.qpivot.internal.verify.PathEnding;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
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

  private static final Set<String> MAY_ISSUE = Set.of("result", "internal.verify");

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

  /** Others may compare a status, switch on it and pass it on, but never name one as a value. */
  @Test
  void onlyTheVerifierIssuesAStatusThatProvesSomething() throws IOException {
    Set<String> proving = Set.of("OPTIMAL", "LOCAL_OPTIMUM", "INFEASIBLE", "UNBOUNDED");
    List<String> issued = new ArrayList<>();
    for (JavaFieldAccess access : CLASSES.get(Status.class).getFieldAccessesToSelf()) {
      JavaClass user = access.getOriginOwner();
      boolean isSwitchTable = user.getModifiers().contains(JavaModifier.SYNTHETIC);
      if (proving.contains(access.getName())
          && !isSwitchTable
          && !MAY_ISSUE.contains(partOf(user))) {
        Path source =
            Path.of(
                "src/main/java",
                user.getPackageName().replace('.', '/'),
                access.getSourceCodeLocation().getSourceFileName());
        String rest =
            Files.readString(source).replaceAll("[=!]=\\s*Status\\.\\w+|(?s)/\\*.*?\\*/", "");
        if (Pattern.compile("Status\\." + access.getName() + "\\b").matcher(rest).find()) {
          issued.add(user.getSimpleName() + " issues " + access.getName());
        }
      }
    }
    // A rebalance without assets poses no problem that could be checked.
    assertThat(issued).containsOnly("Backtest issues INFEASIBLE");
  }

  @Test
  void onlyAStoredSolutionGetsItsStatusWithoutACheck() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..result..")
        .and()
        .haveNameNotMatching(".*\\.SerialSolution.*")
        .should()
        .callMethod(Status.class, "valueOf", String.class)
        .orShould()
        .callMethodWhere(target(name("restored")).and(target(owner(type(Verdict.class)))))
        .check(CLASSES);
    constructors()
        .that()
        .areDeclaredIn(Verdict.class)
        .or()
        .areDeclaredIn(PathEnding.class)
        .should()
        .notBePublic()
        .check(CLASSES);
  }
}
