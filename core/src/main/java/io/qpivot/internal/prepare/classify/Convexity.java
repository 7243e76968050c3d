package io.qpivot.internal.prepare.classify;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.ldl.SparseLdl;
import io.qpivot.internal.linalg.matrix.DenseRows;
import io.qpivot.internal.linalg.matrix.ExplicitSymmetric;
import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.linalg.matrix.LowRankSymmetric;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.result.Curvature;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Decides whether an objective is convex: whether, as a minimisation and scaled to a unit diagonal,
 * its Hessian has no eigenvalue below a small share of its norm. That holds exactly when the
 * Hessian with that much more on its diagonal has a Cholesky factor, which is tried on each
 * connected block that needs it. A row of rounding noise, like that of cash in a covariance, fails
 * that test, so curvature that is as small against the unscaled norm passes where it can do no
 * harm.
 */
public final class Convexity {
  private static final int POWER_STEPS = 8;
  private static final int LARGEST_DENSE_BLOCK = 150;

  private final DenseKernels kernels;
  private final double tolerance;
  private final Scratch dense = new Scratch();
  private final Scratch scratch = new Scratch();
  private boolean oneUnit;

  /** Judges with this share of the norm. */
  public Convexity(DenseKernels kernels, double tolerance) {
    this.kernels = kernels;
    this.tolerance = tolerance;
  }

  /**
   * Declares that all variables have one unit, as weights do, so that no small row is in another.
   */
  public void assumeOneUnit() {
    oneUnit = true;
  }

  /**
   * Classifies an objective by its Hessian alone.
   *
   * @param factorsOnCurved tries a Cholesky factorisation over the variables with a positive
   *     diagonal entry; the caller does it, so that it can keep the factor
   */
  public Curvature classify(
      ScaledMatrices matrices, Budget budget, BooleanSupplier factorsOnCurved) {
    if (matrices.isLinear()) {
      return Curvature.LINEAR;
    }
    double sign = Math.signum(matrices.weight());
    boolean convex;
    SymmetricMatrix source = matrices.originalHessian().source();
    if (source instanceof LowRankSymmetric lowRank) {
      convex = sign * lowRank.weight() > 0;
    } else {
      ExplicitSymmetric hessian = (ExplicitSymmetric) source;
      convex =
          (hessian.entries() instanceof DenseRows
                  && othersAreEmpty(matrices, hessian.entries())
                  && factorsOnCurved.getAsBoolean())
              || factorsWhenShifted(
                  selectedPart(matrices, hessian),
                  sign,
                  j -> oneUnit ? Double.POSITIVE_INFINITY : 0,
                  budget);
    }
    return convex ? Curvature.CONVEX : Curvature.NONCONVEX;
  }

  /** Whether a problem that {@link #classify} calls nonconvex is so only by harmless noise. */
  public boolean isConvexWithinLimits(ScaledProblem problem, Budget budget) {
    ScaledMatrices matrices = problem.matrices();
    if (oneUnit || !(matrices.originalHessian().source() instanceof ExplicitSymmetric source)) {
      return false;
    }
    double[] harmless = HarmlessCurvature.of(problem.original());
    // The range of a family is the sum of those of its members.
    double[] ranges = new double[source.order()];
    for (int j = 0; j < harmless.length; j++) {
      ranges[matrices.family(j)] += 1 / Math.sqrt(harmless[j]);
    }
    return factorsWhenShifted(
        selectedPart(matrices, source),
        Math.signum(matrices.weight()),
        j -> 1 / (ranges[j] * ranges[j]),
        budget);
  }

  private static boolean othersAreEmpty(ScaledMatrices matrices, RowMatrix entries) {
    return IntStream.range(0, matrices.variables())
        .allMatch(j -> matrices.diagonal(j) > 0 || entries.largestInRow(matrices.family(j)) == 0);
  }

  /** The part of the source that the problem uses, each index once. */
  private static ExplicitSymmetric selectedPart(ScaledMatrices matrices, ExplicitSymmetric source) {
    double[] used = new double[source.order()];
    IntStream.range(0, matrices.variables()).forEach(j -> used[matrices.family(j)] = 1);
    return Arrays.stream(used).allMatch(flag -> flag == 1)
        ? source
        : new ExplicitSymmetric(source.entries().scaled(used, used));
  }

  private boolean factorsWhenShifted(
      ExplicitSymmetric hessian, double sign, IntToDoubleFunction harmless, Budget budget) {
    int order = hessian.order();
    double[] diagonal = new double[order];
    double[] scales = new double[order];
    Arrays.fill(scales, 1);
    double norm = normFromBelow(hessian, scales);
    Arrays.setAll(diagonal, j -> Math.max(0, sign * hessian.get(j, j)));
    Arrays.setAll(scales, j -> diagonal[j] > 0 ? 1 / Math.sqrt(diagonal[j]) : 0);
    double scaledNorm = normFromBelow(hessian, scales);
    double growth = scaledNorm < order ? scaledNorm : order;
    double[] shifts = new double[order];
    Arrays.setAll(
        shifts,
        j ->
            tolerance
                * Math.max(
                    growth * (diagonal[j] / norm), Math.min(1, harmless.applyAsDouble(j) / norm)));
    boolean[] seen = new boolean[order];
    IndexSet connected = new IndexSet(order);
    for (int start = 0; start < order; start++) {
      if (!seen[start]) {
        collectBlock(hessian.entries(), start, seen, connected);
        if (!isDiagonallyDominant(hessian.entries(), connected, sign / norm, shifts)
            && !factors(hessian, connected, sign / norm, shifts, budget)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Power iteration from the row with the largest entry. Erring low errs toward nonconvex. */
  private double normFromBelow(ExplicitSymmetric hessian, double[] scales) {
    int order = hessian.order();
    double norm = 0;
    double[] x = new double[order];
    int start = 0;
    for (int j = 0; j < order; j++) {
      double largest = scales[j] * hessian.entries().largestInRow(j, scales);
      start = largest > norm ? j : start;
      norm = Math.max(norm, largest);
    }
    x[start] = 1;
    double[] y = new double[order];
    for (int step = 0; step < POWER_STEPS && norm > 0; step++) {
      Vectors.multiplyEach(order, 1, scales, 0, x, 0);
      hessian.multiply(x, y, scratch);
      // Dividing first keeps the squares within range.
      for (int j = 0; j < order; j++) {
        y[j] = y[j] * scales[j] / norm;
      }
      double length = Math.sqrt(Vectors.dot(order, y, 0, y, 0));
      norm *= Math.max(1, length);
      Arrays.fill(x, 0);
      Vectors.addScaled(order, 1 / length, y, 0, x, 0);
    }
    return norm;
  }

  private static void collectBlock(
      RowMatrix entries, int start, boolean[] seen, IndexSet connected) {
    connected.clear();
    connected.add(start);
    seen[start] = true;
    for (int slot = 0; slot < connected.size() && connected.size() < seen.length; slot++) {
      int row = connected.get(slot);
      for (int p = entries.start(row); p < entries.start(row + 1); p++) {
        int column = entries.columnAt(row, p);
        if (entries.valueAt(p) != 0 && !seen[column]) {
          seen[column] = true;
          connected.add(column);
        }
      }
    }
  }

  private static boolean isDiagonallyDominant(
      RowMatrix entries, IndexSet connected, double scale, double[] shifts) {
    for (int slot = 0; slot < connected.size(); slot++) {
      int row = connected.get(slot);
      double margin = shifts[row];
      for (int p = entries.start(row); p < entries.start(row + 1); p++) {
        double value = scale * entries.valueAt(p);
        margin += entries.columnAt(row, p) == row ? value : -Math.abs(value);
      }
      if (!(margin >= 0)) {
        return false;
      }
    }
    return true;
  }

  private boolean factors(
      ExplicitSymmetric hessian, IndexSet connected, double scale, double[] shifts, Budget budget) {
    int order = connected.size();
    if (order > LARGEST_DENSE_BLOCK && !(hessian.entries() instanceof DenseRows)) {
      return factorsSparsely(hessian.entries(), connected, scale, shifts, budget);
    }
    double[] a = dense.atLeast((long) order * order);
    hessian.gatherUpper(connected, 0, a, order, kernels, scratch);
    for (int j = 0; j < order; j++) {
      for (int i = 0; i <= j; i++) {
        a[j * order + i] *= scale;
      }
      a[j * order + j] += shifts[connected.get(j)];
    }
    return kernels.cholesky(order, a, 0, order);
  }

  private boolean factorsSparsely(
      RowMatrix entries, IndexSet block, double scale, double[] shifts, Budget budget) {
    int order = block.size();
    int[] starts = new int[order + 1];
    IntStream.Builder rows = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    int count = 0;
    for (int slot = 0; slot < order; slot++) {
      int index = block.get(slot);
      for (int p = entries.start(index); p < entries.start(index + 1); p++) {
        int other = block.slotOf(entries.columnAt(index, p));
        if (other >= 0 && other < slot) {
          rows.add(other);
          values.add(scale * entries.valueAt(p));
          count++;
        }
      }
      rows.add(slot);
      values.add(scale * entries.get(index, index) + shifts[index]);
      starts[slot + 1] = ++count;
    }
    boolean[] positive = new boolean[order];
    Arrays.fill(positive, true);
    SparseLdl ldl = new SparseLdl(order, starts, rows.build().toArray(), positive, kernels, budget);
    return ldl.factor(values.build().toArray(), 0, Double.MAX_VALUE) == 0;
  }
}
