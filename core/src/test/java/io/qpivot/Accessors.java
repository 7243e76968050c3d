package io.qpivot;

import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.portfolio.Market;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Spells out what every public accessor of some values returns, one a line. */
final class Accessors {
  private static final Set<String> NO_DATA = Set.of("toBuilder", "relaxed", "toString", "hashCode");

  private final List<String> lines = new ArrayList<>();

  private Accessors() {}

  static List<String> of(Map<?, ?> values) {
    Accessors accessors = new Accessors();
    values.forEach((name, value) -> accessors.add(name.toString(), value));
    return accessors.lines.stream().sorted().toList();
  }

  private void add(String path, Object value) {
    if (value instanceof Optional<?> optional && optional.isPresent()) {
      add(path, optional.get());
    } else if (value instanceof Enum<?>
        || value instanceof List<?>
        || !value.getClass().getName().startsWith("io.qpivot.")) {
      lines.add(path + " = " + text(value));
    } else {
      addPlainAccessors(path, value);
      addLookUps(path, value);
    }
  }

  private void addPlainAccessors(String path, Object value) {
    for (java.lang.reflect.Method accessor : value.getClass().getDeclaredMethods()) {
      if (Modifier.isPublic(accessor.getModifiers())
          && !Modifier.isStatic(accessor.getModifiers())
          && accessor.getParameterCount() == 0
          && !NO_DATA.contains(accessor.getName())) {
        try {
          add(path + "." + accessor.getName(), accessor.invoke(value));
        } catch (ReflectiveOperationException failure) {
          throw new AssertionError(path + "." + accessor.getName(), failure);
        }
      }
    }
  }

  private void addLookUps(String path, Object value) {
    if (value instanceof Matrix matrix) {
      addRows(
          path,
          matrix.rows(),
          i -> IntStream.range(0, matrix.columns()).mapToDouble(j -> matrix.get(i, j)).toArray());
    } else if (value instanceof Hessian hessian) {
      addRows(
          path,
          hessian.order(),
          i -> IntStream.range(0, hessian.order()).mapToDouble(j -> hessian.get(i, j)).toArray());
    } else if (value instanceof Market market) {
      add(path + ".indexOf", market.assets().stream().map(market::indexOf).toList());
    } else if (value instanceof Solution solution && solution.rowValues().length > 0) {
      // A solution does not list its names. These are those of the samples that have rows.
      add(path + ".value(right)", solution.value("right"));
      add(path + ".boundDual(right)", solution.boundDual("right"));
      add(path + ".rowDual(sum)", solution.rowDual("sum"));
    }
  }

  private void addRows(String path, int count, IntFunction<double[]> row) {
    add(path + ".get", IntStream.range(0, count).mapToObj(row).toList());
  }

  /** Twelve digits, since the entries of a factor form are sums whose order may change. */
  private static String text(Object value) {
    if (value instanceof Double number) {
      return String.format(Locale.ROOT, "%.12g", number + 0.0)
          .replaceAll("\\.?0+$(?<!e.\\d\\d)", "");
    } else if (value instanceof double[] numbers) {
      return text(Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof List<?> list) {
      return list.stream().map(Accessors::text).toList().toString();
    } else if (value instanceof OptionalDouble number) {
      return number.isPresent() ? text(number.getAsDouble()) : "none";
    } else if (value instanceof Optional<?>) {
      return "none";
    }
    return value instanceof String ? "'" + value + "'" : value.toString();
  }
}
