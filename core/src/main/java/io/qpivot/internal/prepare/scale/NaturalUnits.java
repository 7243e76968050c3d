package io.qpivot.internal.prepare.scale;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Units for the variables in which the entries, costs and limits are all as near to 1 as they can
 * be: a fit of their exponents (Curtis and Reid, 1972), which undoes any rescaling. Balancing the
 * matrices cannot do that, since a product xy does not say which of the two is large. Outliers,
 * like rounding noise and loose bounds, are weighted down as by Huber (1964).
 */
final class NaturalUnits {
  /** A larger matrix is sampled. */
  private static final double MOST_ENTRIES = 20_000;

  /** An exponent that misses by more is an outlier, and units within this of 1 are left alone. */
  private static final double NEAR = 4;

  // A limit that allows zero may be loose, and a huge one is likely to be.
  private static final double WEIGHT_OF_LOOSE = 0.1;
  private static final double WEIGHT_OF_HUGE = 1e-3;

  private static final int ROUNDS = 4;
  private static final int STEPS = 60;
  private static final double SETTLED = 1e-8;

  /** The exponent plus three unknowns should be zero. */
  private record Equation(double exponent, double weight, int first, int second, int third) {
    double sumOf(double[] unknowns) {
      return unknowns[first] + unknowns[second] + unknowns[third];
    }
  }

  // The unknowns are the exponents of the columns, the rows and the objective, and one that is 0.
  private final int objective;
  private final int none;
  private final double[] exponents;
  private final List<Equation> equations = new ArrayList<>();

  private NaturalUnits(Problem problem, RowMatrix hessian, RowMatrix rows) {
    int n = problem.variableCount();
    objective = n + rows.rows();
    none = objective + 1;
    exponents = new double[none + 1];
    double[] costs = problem.costs();
    for (int j = 0; j < n; j++) {
      add(costs[j], 1, j, objective, none);
      add(hessian.get(j, j), 1, j, j, objective);
    }
    sample(hessian, 0, objective);
    sample(rows, n, none);
    addLimits(problem.lower(), problem.upper(), 0);
    addLimits(problem.rowLower(), problem.rowUpper(), n);
  }

  /** Returns powers of two. */
  static double[] of(Problem problem, RowMatrix hessian, RowMatrix rows) {
    NaturalUnits fit = new NaturalUnits(problem, hessian, rows);
    for (int round = 0; round < ROUNDS; round++) {
      fit.improve(round > 0);
    }
    double[] columns = Arrays.copyOf(fit.exponents, problem.variableCount());
    boolean near = Vectors.maxAbs(columns) <= NEAR;
    return Arrays.stream(columns).map(exponent -> near ? 1 : Scaling.unitOf(exponent)).toArray();
  }

  private void sample(RowMatrix matrix, int firstRow, int shared) {
    SplittableRandom random = new SplittableRandom(0);
    long count =
        IntStream.range(0, matrix.start(matrix.rows())).filter(p -> matrix.valueAt(p) != 0).count();
    double share = Math.max(MOST_ENTRIES, 4.0 * matrix.columns()) / count;
    for (int i = 0; i < matrix.rows(); i++) {
      for (int p = matrix.start(i); p < matrix.start(i + 1); p++) {
        int j = matrix.columnAt(i, p);
        if (j < firstRow + i && matrix.valueAt(p) != 0 && random.nextDouble() < share) {
          add(matrix.valueAt(p), 1, firstRow + i, j, shared);
        }
      }
    }
  }

  /** A variable's bound is divided by its unit, and a row's limit is multiplied by its scale. */
  private void addLimits(double[] lower, double[] upper, int first) {
    for (int k = 0; k < lower.length; k++) {
      double forced = Math.max(lower[k], -upper[k]);
      double limit = forced > 0 ? forced : forced < 0 ? -forced : upper[k] - lower[k];
      double weight =
          forced > 0 ? 1 : limit < FarLimits.WRITTEN_FOR_NONE ? WEIGHT_OF_LOOSE : WEIGHT_OF_HUGE;
      add(first == 0 ? 1 / limit : limit, weight, first + k, none, none);
    }
  }

  private void add(double datum, double weight, int first, int second, int third) {
    if (datum != 0 && Double.isFinite(datum)) {
      equations.add(new Equation(Math.getExponent(datum), weight, first, second, third));
    }
  }

  /** Conjugate gradients on the normal equations, divided by their diagonal. */
  private void improve(boolean robust) {
    int size = exponents.length;
    double[] weights = new double[equations.size()];
    double[] diagonal = new double[size];
    double[] residual = new double[size];
    for (int k = 0; k < weights.length; k++) {
      Equation equation = equations.get(k);
      double miss = equation.exponent + equation.sumOf(exponents);
      weights[k] = equation.weight * (robust ? NEAR / Math.max(NEAR, Math.abs(miss)) : 1);
      spread(equation, weights[k], diagonal);
      spread(equation, -weights[k] * miss, residual);
    }
    double[] direction = new double[size];
    double last = Double.POSITIVE_INFINITY;
    for (int step = 0; step < STEPS; step++) {
      double[] steepest = new double[size];
      Arrays.setAll(steepest, i -> diagonal[i] > 0 ? residual[i] / diagonal[i] : 0);
      double slope = Vectors.dot(steepest, residual);
      if (!(slope > SETTLED)) {
        return;
      }
      Vectors.addScaled(size, slope / last, direction, 0, steepest, 0);
      direction = steepest;
      last = slope;
      double[] image = new double[size];
      for (int k = 0; k < weights.length; k++) {
        spread(equations.get(k), weights[k] * equations.get(k).sumOf(direction), image);
      }
      double length = slope / Vectors.dot(direction, image);
      Vectors.addScaled(size, length, direction, 0, exponents, 0);
      Vectors.addScaled(size, -length, image, 0, residual, 0);
    }
  }

  private void spread(Equation equation, double value, double[] sums) {
    sums[equation.first] += value;
    sums[equation.second] += value;
    sums[equation.third] += value;
    sums[none] = 0;
  }
}
