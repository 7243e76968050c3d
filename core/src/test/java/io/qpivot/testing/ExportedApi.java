package io.qpivot.testing;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericDeclaration;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What other programs can compile against, one fact a line: the public types in the packages that a
 * module exports to everyone, or in all its packages if it has no descriptor.
 */
public final class ExportedApi {
  private static final String LIST = "api.txt";

  private final List<Class<?>> types = new ArrayList<>();

  private ExportedApi(Class<?> member) throws Exception {
    Path root = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    Predicate<String> exported = exportedPackages(root);
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.toList()) {
        String name = root.relativize(file).toString().replace(File.separatorChar, '.');
        if (name.endsWith(".class") && !name.endsWith("-info.class")) {
          name = name.substring(0, name.lastIndexOf('.'));
          if (exported.test(name.substring(0, name.lastIndexOf('.')))) {
            types.add(Class.forName(name, false, member.getClassLoader()));
          }
        }
      }
    }
    types.removeIf(type -> !isVisible(type));
  }

  /** The API of the module that holds this class, which must be loaded from a folder. */
  public static ExportedApi around(Class<?> member) throws Exception {
    return new ExportedApi(member);
  }

  /** Fails if a released fact has gone, or if users' subtypes would no longer compile. */
  public void assertCompatible() throws IOException, IllegalAccessException {
    Released.assertKept(LIST, facts());
    Set<String> released = Set.copyOf(Released.lines(LIST));
    List<String> demands = new ArrayList<>();
    for (Class<?> type : types) {
      if (isOpen(type) && released.contains(type.getName() + ": " + heading(type))) {
        abstractMethods(type).forEach(method -> demands.add(type.getName() + ": " + method));
      }
    }
    demands.removeAll(released);
    assertThat(demands).as("abstract methods that users' subtypes lack").isEmpty();
  }

  private List<String> facts() throws IllegalAccessException {
    List<String> facts = new ArrayList<>();
    for (Class<?> type : types) {
      Stream.of(shape(type), members(type), abstractMethods(type))
          .flatMap(List::stream)
          .forEach(fact -> facts.add(type.getName() + ": " + fact));
    }
    return facts;
  }

  private static Predicate<String> exportedPackages(Path root) throws IOException {
    Path descriptor = root.resolve("module-info.class");
    if (!Files.exists(descriptor)) {
      return name -> true;
    }
    try (InputStream in = Files.newInputStream(descriptor)) {
      return ModuleDescriptor.read(in).exports().stream()
              .filter(export -> !export.isQualified())
              .map(ModuleDescriptor.Exports::source)
              .collect(toSet())
          ::contains;
    }
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  /** Whether users can name a type: it is of this API, or of another library. */
  private boolean isKnown(Class<?> type) {
    return types.contains(type)
        || isVisible(type)
            && !type.getProtectionDomain().equals(types.get(0).getProtectionDomain());
  }

  private static boolean isOpen(Class<?> type) {
    return !type.isSealed()
        && (type.isInterface()
            || Arrays.stream(type.getDeclaredConstructors())
                .anyMatch(constructor -> isVisible(constructor.getModifiers())));
  }

  private static String heading(Class<?> type) {
    if (type.isEnum()) {
      // Its other modifiers only tell whether a constant has a body.
      return "public enum";
    }
    String kind = type.isInterface() ? "" : type.isRecord() ? " record" : " class";
    String sealed = type.isSealed() ? "sealed " : "";
    return (sealed + Modifier.toString(type.getModifiers()) + kind + " " + generics(type)).strip();
  }

  private List<String> shape(Class<?> type) {
    List<String> facts = new ArrayList<>(List.of(heading(type)));
    addSupertypes(type, facts);
    if (type.isSealed()) {
      Arrays.stream(type.getPermittedSubclasses())
          .filter(this::isKnown)
          .forEach(subtype -> facts.add("permits " + subtype.getName()));
    }
    if (type.isRecord()) {
      facts.add(
          Arrays.stream(type.getRecordComponents())
              .map(part -> name(part.getGenericType()) + " " + part.getName())
              .collect(joining(", ", "components (", ")")));
    }
    if (type.isEnum()) {
      for (Object constant : type.getEnumConstants()) {
        facts.add("constant " + ((Enum<?>) constant).ordinal() + " " + ((Enum<?>) constant).name());
      }
    }
    return facts;
  }

  private void addSupertypes(Class<?> type, List<String> facts) {
    Class<?> parent = type.getSuperclass();
    if (parent != null && parent != Object.class && !type.isEnum() && !type.isRecord()) {
      if (isKnown(parent)) {
        facts.add("extends " + name(type.getGenericSuperclass()));
      } else {
        addSupertypes(parent, facts);
      }
    }
    for (int k = 0; k < type.getInterfaces().length; k++) {
      if (isKnown(type.getInterfaces()[k])) {
        facts.add("implements " + name(type.getGenericInterfaces()[k]));
      } else {
        addSupertypes(type.getInterfaces()[k], facts);
      }
    }
  }

  /** Includes what is inherited from a type that users cannot name. */
  private List<String> members(Class<?> type) throws IllegalAccessException {
    List<Executable> code = new ArrayList<>(List.of(type.getDeclaredConstructors()));
    code.addAll(List.of(type.getDeclaredMethods()));
    Arrays.stream(type.getMethods())
        .filter(method -> !isKnown(method.getDeclaringClass()))
        .forEach(code::add);
    List<String> facts = new ArrayList<>();
    for (Executable member : code) {
      if (isVisible(member.getModifiers()) && !member.isSynthetic()) {
        facts.add(signature(member));
      }
    }
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field.getModifiers()) && !field.isEnumConstant()) {
        facts.add(signature(field));
      }
    }
    return facts;
  }

  /** Includes the inherited ones, since a new supertype can bring them. */
  private static List<String> abstractMethods(Class<?> type) {
    return Stream.concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getDeclaredMethods()))
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .filter(method -> isOpen(type))
        .map(method -> "abstract " + method.getName() + parameters(method))
        .distinct()
        .toList();
  }

  /** Leaves out what no caller can notice, and "abstract", which has a line of its own. */
  private static String signature(Executable member) {
    int shown = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC;
    if (isOpen(member.getDeclaringClass())
        && !Modifier.isFinal(member.getDeclaringClass().getModifiers())) {
      shown |= Modifier.FINAL;
    }
    String name =
        member instanceof Constructor<?>
            ? "new"
            : name(((Method) member).getGenericReturnType()) + " " + member.getName();
    Type[] thrown = member.getGenericExceptionTypes();
    return Modifier.toString(member.getModifiers() & shown)
        + " "
        + generics(member)
        + name
        + parameters(member)
        + (thrown.length == 0 ? "" : " throws " + names(thrown, ", "));
  }

  /** A constant's value is compiled into its users. */
  private static String signature(Field field) throws IllegalAccessException {
    int modifiers = field.getModifiers();
    boolean constant =
        Modifier.isStatic(modifiers)
            && Modifier.isFinal(modifiers)
            && (field.getType().isPrimitive() || field.getType() == String.class);
    String value = constant && field.trySetAccessible() ? " = " + field.get(null) : "";
    return String.join(
        " ", Modifier.toString(modifiers), name(field.getGenericType()), field.getName() + value);
  }

  private static String parameters(Executable member) {
    String list = names(member.getGenericParameterTypes(), ", ");
    return "(" + (member.isVarArgs() ? list.replaceAll("\\[]$", "...") : list) + ")";
  }

  private static String generics(GenericDeclaration declaration) {
    return declaration.getTypeParameters().length == 0
        ? ""
        : Arrays.stream(declaration.getTypeParameters())
            .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
            .collect(joining(", ", "<", "> "));
  }

  private static String names(Type[] types, String separator) {
    return Arrays.stream(types).map(ExportedApi::name).collect(joining(separator));
  }

  private static String name(Type type) {
    return type.getTypeName().replaceAll("java\\.lang\\.(?=[A-Z])", "");
  }
}
