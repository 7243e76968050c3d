package io.qpivot.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Builds a problem term by term. A variable is declared before it is used, and terms add up. */
public final class NamedBuilder {
  private record Limited(String name, double lower, double upper) {
    Limited {
      Checks.require(
          lower < Checks.INFINITE && upper > -Checks.INFINITE,
          "'" + name + "' cannot lie between " + lower + " and " + upper);
    }
  }

  private final Map<String, Integer> indices = new LinkedHashMap<>();
  private final List<Limited> variables = new ArrayList<>();
  private final List<Double> costs = new ArrayList<>();
  private final Map<Integer, VariableKind> kinds = new HashMap<>();
  private final List<Limited> rows = new ArrayList<>();
  private final Entries coefficients = new Entries();
  private final Entries hessian = new Entries();
  private Sense sense = Sense.MINIMIZE;
  private double constant;

  NamedBuilder() {}

  /** Sets whether to minimise, which is the default, or to maximise. */
  public NamedBuilder sense(Sense sense) {
    this.sense = sense;
    return this;
  }

  /** Declares a variable; either bound may be infinite. */
  public NamedBuilder variable(String name, double lower, double upper) {
    Checks.require(!indices.containsKey(name), "two variables are named '" + name + "'");
    variables.add(new Limited(name, lower, upper));
    indices.put(name, costs.size());
    costs.add(0.0);
    return this;
  }

  /** Declares a variable of any kind. */
  public NamedBuilder variable(String name, VariableKind kind, double lower, double upper) {
    Objects.requireNonNull(kind, "kind");
    variable(name, lower, upper);
    kinds.put(costs.size() - 1, kind);
    return this;
  }

  /** Adds a constant to the objective. */
  public NamedBuilder constant(double value) {
    constant += value;
    return this;
  }

  /** Adds {@code coefficient * variable} to the objective. */
  public NamedBuilder linear(double coefficient, String variable) {
    int index = indexOf(variable, coefficient);
    costs.set(index, costs.get(index) + coefficient);
    return this;
  }

  /** Adds {@code coefficient * first * second} to the objective, as written: no half is implied. */
  public NamedBuilder quadratic(double coefficient, String first, String second) {
    int i = indexOf(first, coefficient);
    int j = indexOf(second, coefficient);
    hessian.add(i, j, coefficient);
    hessian.add(j, i, coefficient);
    return this;
  }

  /** Adds the row {@code lower <= sum of coefficient * variable <= upper}. */
  public NamedBuilder row(
      String name, double lower, Map<String, ? extends Number> terms, double upper) {
    Limited row = new Limited(name, lower, upper);
    // Checked first, so that a refused row leaves nothing behind.
    terms.forEach((variable, coefficient) -> indexOf(variable, coefficient.doubleValue()));
    terms.forEach(
        (variable, coefficient) ->
            coefficients.add(rows.size(), indexOf(variable, 0), coefficient.doubleValue()));
    rows.add(row);
    return this;
  }

  private int indexOf(String variable, double coefficient) {
    Integer index = indices.get(variable);
    if (index == null) {
      throw new IllegalArgumentException("no variable is named '" + variable + "'");
    }
    if (!Double.isFinite(coefficient)) {
      throw new IllegalArgumentException("a coefficient of '" + variable + "' is " + coefficient);
    }
    return index;
  }

  /** Returns the problem. The builder stays usable. */
  public Problem build() {
    int count = variables.size();
    return Problem.builder(count)
        .sense(sense)
        .hessian(Hessian.of(hessian.toMatrix(count, count)))
        .costs(costs.stream().mapToDouble(Double::doubleValue).toArray())
        .constant(constant)
        .bounds(lowerOf(variables), upperOf(variables))
        .kinds(j -> kinds.getOrDefault(j, VariableKind.CONTINUOUS))
        .rows(coefficients.toMatrix(rows.size(), count), lowerOf(rows), upperOf(rows))
        .variableNames(List.copyOf(indices.keySet()))
        .rowNames(rows.stream().map(Limited::name).toList())
        .build();
  }

  private static double[] lowerOf(List<Limited> items) {
    return items.stream().mapToDouble(Limited::lower).toArray();
  }

  private static double[] upperOf(List<Limited> items) {
    return items.stream().mapToDouble(Limited::upper).toArray();
  }
}
