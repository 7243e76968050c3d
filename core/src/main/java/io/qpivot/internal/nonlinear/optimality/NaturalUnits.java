package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.expression.Expression;
import io.qpivot.internal.calculus.Affine;
import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Differentiable;
import io.qpivot.internal.calculus.Formula;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.calculus.Term;
import io.qpivot.internal.linalg.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A program in units that make its variables and terms about 1, as the methods suppose them to be.
 * Parts that share no variable have their objectives weighted apart, which moves no optimum, so
 * that a large one does not drown the others in rounding. All factors are powers of two.
 *
 * @param variables the original x is these times the scaled one
 * @param weights what each variable's part of the objective is multiplied by
 * @param duals the original y is these times the scaled one
 */
public record NaturalUnits(Program program, double[] variables, double[] weights, double[] duals) {
  /** Sizes within this power of two from 1 are left alone, and so is a well-scaled model. */
  private static final int NEAR_ONE = 7;

  private static final int LARGEST_EXPONENT = 200;
  private static final double OUTGROWN = 1e4;

  /** The program as it is. */
  public static NaturalUnits unchanged(Program program) {
    int n = program.variableCount();
    return new NaturalUnits(program, ones(n), ones(n), ones(program.rows().size()));
  }

  /**
   * The units that the written functions suggest, with the entries of a start that are not zero.
   */
  public static NaturalUnits suggested(Program original, double[] start) {
    return suggested(original, start, row -> false);
  }

  /**
   * The same, where some rows have no say. If one of those binds, the weights may move the optimum.
   */
  public static NaturalUnits suggested(Program original, double[] start, IntPredicate idle) {
    Program telling = withoutRows(original, idle);
    List<Term> costs = Formula.termsOf(original.objective());
    Parts parts = new Parts(telling, costs);
    Map<Integer, List<Term>> costsByPart =
        costs == null ? Map.of() : costs.stream().collect(Collectors.groupingBy(parts::of));
    Magnitudes magnitudes = new Magnitudes(telling, costsByPart.values(), start);
    double[] variables =
        IntStream.range(0, start.length)
            .mapToDouble(j -> factor(magnitudes.ofVariable(j)))
            .toArray();
    Map<Integer, Double> weights = new HashMap<>();
    costsByPart.forEach((part, terms) -> weights.put(part, factor(-magnitudes.ofLargest(terms))));
    Differentiable objective = original.objective();
    if (costs != null && weights.values().stream().anyMatch(weight -> weight != 1)) {
      objective =
          Formula.of(
              new Expression.Sum(
                  costs.stream()
                      .filter(term -> !term.factors().isEmpty())
                      .map(term -> term.times(weights.getOrDefault(parts.of(term), 1.0)))
                      .toList()));
    }
    double[] duals = new double[original.rows().size()];
    List<Program.Row> rows = new ArrayList<>();
    for (Program.Row row : original.rows()) {
      List<Term> terms = Formula.termsOf(row.body());
      double factor = terms == null ? 1 : factor(-magnitudes.ofLargest(terms));
      duals[rows.size()] = factor / weights.getOrDefault(parts.ofRow(terms), 1.0);
      rows.add(
          new Program.Row(
              row.name(),
              factor * row.lower(),
              Rescaled.of(row.body(), variables, factor),
              factor * row.upper()));
    }
    if (objective == original.objective()
        && Arrays.stream(variables).allMatch(unit -> unit == 1)
        && Arrays.stream(duals).allMatch(unit -> unit == 1)) {
      return unchanged(original);
    }
    Program scaled =
        new Program(
            original.sign(),
            Rescaled.of(objective, variables, 1),
            rows,
            over(original.lower(), variables),
            over(original.upper(), variables));
    double[] byVariable = new double[variables.length];
    Arrays.setAll(byVariable, j -> weights.getOrDefault(parts.ofVariable(j), 1.0));
    return new NaturalUnits(scaled, variables, byVariable, duals);
  }

  private static Program withoutRows(Program program, IntPredicate idle) {
    Program.Row empty = new Program.Row("", 0, Affine.ZERO, 0);
    List<Program.Row> rows =
        IntStream.range(0, program.rows().size())
            .mapToObj(i -> idle.test(i) ? empty : program.rows().get(i))
            .toList();
    return new Program(program.sign(), program.objective(), rows, program.lower(), program.upper());
  }

  /** Whether other units scale the variables and the objective alike. */
  public boolean isLike(NaturalUnits other) {
    return Arrays.equals(variables, other.variables) && Arrays.equals(weights, other.weights);
  }

  private static double factor(double log) {
    return Math.abs(log) > NEAR_ONE
        ? Math.scalb(
            1.0, (int) Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, Math.rint(log))))
        : 1;
  }

  /** A point or direction of the original program, in these units. */
  public double[] scaled(double[] x) {
    return over(x, variables);
  }

  /** The original variables of a scaled candidate. */
  public double[] xOf(Candidate scaled) {
    return times(scaled.point().x(), variables);
  }

  /** The original multipliers of a scaled candidate. */
  public double[] yOf(Candidate scaled) {
    return times(scaled.y(), duals);
  }

  /** Whether a scaled point has left these units far behind. */
  public static boolean isOutgrown(Point scaled) {
    return Vectors.maxAbs(scaled.x()) > OUTGROWN && !scaled.hasDiverged();
  }

  /** The size of each variable at a scaled candidate, or its unit if that is larger. */
  public double[] sizesAt(Candidate scaled) {
    return IntStream.range(0, variables.length)
        .mapToDouble(j -> variables[j] * scaled.point().unit(j))
        .toArray();
  }

  private static double[] ones(int length) {
    return DoubleStream.generate(() -> 1).limit(length).toArray();
  }

  private static double[] times(double[] values, double[] units) {
    return IntStream.range(0, values.length).mapToDouble(k -> values[k] * units[k]).toArray();
  }

  private static double[] over(double[] values, double[] units) {
    return IntStream.range(0, values.length).mapToDouble(k -> values[k] / units[k]).toArray();
  }
}
