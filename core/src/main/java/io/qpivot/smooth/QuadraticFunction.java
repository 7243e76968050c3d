package io.qpivot.smooth;

import io.qpivot.Solver;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.calculus.Differentiable;
import io.qpivot.internal.calculus.Jet;
import io.qpivot.internal.calculus.Shape;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.internal.support.Scratch;
import io.qpivot.internal.support.Watch;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.Curvature;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The objective x'Px/2 + q'x + r of a quadratic program. */
record QuadraticFunction(Problem problem) implements Differentiable {
  @Override
  public Jet at(double[] x) {
    int n = problem.variableCount();
    double[] costs = problem.costs();
    double[] slopes = new double[n];
    double[] sizes = new double[n];
    Storage.of(problem.hessian())
        .multiplyWithSizes(Arrays.copyOf(x, n), slopes, sizes, new Scratch());
    double value = problem.constant();
    double size = Math.abs(value);
    for (int j = 0; j < n; j++) {
      value += x[j] * (slopes[j] / 2 + costs[j]);
      slopes[j] += costs[j];
      sizes[j] += Math.abs(costs[j]);
      size += Math.abs(x[j]) * sizes[j];
    }
    return new Jet(value, size, IntStream.range(0, n).toArray(), slopes, sizes);
  }

  @Override
  public void addHessian(double[] x, double weight, Differentiable.Entries entries) {
    SymmetricMatrix hessian = Storage.of(problem.hessian());
    int n = hessian.isZero() ? 0 : hessian.order();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        entries.add(i, j, weight * hessian.get(i, j));
      }
    }
  }

  /** Asks the engine's convexity test, without the rows, which could make it pass. */
  @Override
  public Shape shape(double[] lower, double[] upper, Watch watch) {
    Problem.Builder free = Problem.builder(problem.variableCount()).hessian(problem.hessian());
    try (Solver solver = new Solver()) {
      Curvature curvature = solver.classify(free.sense(problem.sense()).build()).curvature();
      Shape shape = problem.sense() == Sense.MINIMIZE ? Shape.CONVEX : Shape.CONCAVE;
      return curvature == Curvature.LINEAR
          ? Shape.AFFINE
          : curvature == Curvature.CONVEX ? shape : Shape.UNKNOWN;
    }
  }
}
