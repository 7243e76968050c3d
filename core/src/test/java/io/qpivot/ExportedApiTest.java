package io.qpivot;

import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.module.ModuleDescriptor.Exports;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Whatever is exported is promised, so it must not lead a user to anything that is not. */
class ExportedApiTest {
  private final Path compiled =
      Path.of(Solver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
  private final Set<String> exported =
      ModuleFinder.of(compiled).find("io.qpivot.core").orElseThrow().descriptor().exports().stream()
          .filter(exports -> !exports.isQualified())
          .map(Exports::source)
          .collect(toSet());

  ExportedApiTest() throws URISyntaxException {}

  @Test
  void signaturesMentionOnlyExportedTypes() {
    JavaClasses classes = new ClassFileImporter().importPath(compiled);
    List<JavaClass> api = classes.stream().filter(this::isExported).toList();
    assertThat(api).contains(classes.get(Solver.class));
    for (JavaClass type : api) {
      assertThat(mentionedBy(type))
          .as("the types in the signatures of " + type.getName())
          .flatMap(JavaType::getAllInvolvedRawTypes)
          .allMatch(used -> !used.getPackageName().startsWith("io.qpivot") || isExported(used));
    }
  }

  private boolean isExported(JavaClass type) {
    return exported.contains(type.getPackageName())
        && isVisible(type)
        && type.getEnclosingClass().map(this::isExported).orElse(true);
  }

  private static boolean isVisible(HasModifiers element) {
    return element.getModifiers().contains(PUBLIC) || element.getModifiers().contains(PROTECTED);
  }

  private static List<JavaType> mentionedBy(JavaClass type) {
    List<JavaType> types = new ArrayList<>(type.getInterfaces());
    type.getSuperclass().ifPresent(types::add);
    types.addAll(type.getTypeParameters());
    type.getFields().stream()
        .filter(ExportedApiTest::isVisible)
        .forEach(field -> types.add(field.getType()));
    for (JavaCodeUnit method : type.getCodeUnits()) {
      if (isVisible(method)) {
        types.add(method.getReturnType());
        types.addAll(method.getParameterTypes());
        types.addAll(method.getExceptionTypes());
      }
    }
    return types;
  }
}
