package io.qpivot.internal.convex.fit;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.DenseRows;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.verify.FitProblem;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Hessian;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What is computed once from X, and serves every fit with it. */
final class Columns {
  private static final int ROWS_AT_ONCE = 500;

  /** Rows with a smaller share of entries are multiplied entry by entry. */
  private static final double SPARSE_SHARE = 0.1;

  final RowMatrix design;
  final double[] norms;

  /** X'X, if that is smaller than X. */
  final @Nullable DenseRows gram;

  private @Nullable DenseRows compressed;
  private @Nullable Hessian hessian;

  Columns(FitProblem fit, DenseKernels kernels, Budget budget) {
    design = fit.design();
    norms = fit.columnNorms();
    gram = design.rows() > design.columns() ? gramOf(design, kernels, budget) : null;
  }

  private static DenseRows gramOf(RowMatrix design, DenseKernels kernels, Budget budget) {
    int n = design.columns();
    double[] gram = Heap.doubles((long) n * n);
    double[] slice = Heap.doubles((long) n * Math.min(ROWS_AT_ONCE, design.rows()));
    for (int first = 0; first < design.rows(); first += ROWS_AT_ONCE) {
      budget.poll();
      int height = Math.min(ROWS_AT_ONCE, design.rows() - first);
      if (design.start(first + height) - design.start(first) < SPARSE_SHARE * n * height) {
        addOuterProducts(design, first, height, gram);
      } else {
        copyByColumns(design, first, height, slice);
        kernels.addGram(n, height, 1, slice, 0, height, gram, 0, n);
      }
    }
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < j; i++) {
        gram[j + i * n] = gram[i + j * n];
      }
    }
    return new DenseRows(n, n, gram);
  }

  private static void addOuterProducts(RowMatrix design, int first, int height, double[] gram) {
    for (int i = first; i < first + height; i++) {
      for (int p = design.start(i); p < design.start(i + 1); p++) {
        int column = design.columnAt(i, p) * design.columns();
        for (int q = design.start(i); q <= p; q++) {
          gram[column + design.columnAt(i, q)] += design.valueAt(p) * design.valueAt(q);
        }
      }
    }
  }

  private static void copyByColumns(RowMatrix design, int first, int height, double[] into) {
    Arrays.fill(into, 0);
    for (int i = first; i < first + height; i++) {
      for (int p = design.start(i), end = design.start(i + 1); p < end; p++) {
        into[design.columnAt(i, p) * height + i - first] = design.valueAt(p);
      }
    }
  }

  /** Has a row for each column of X, with the same lengths and angles, and is at most square. */
  DenseRows compressed(Budget budget) {
    if (compressed == null) {
      int height = design.rows();
      double[] values = Heap.doubles((long) height * norms.length);
      copyByColumns(design, 0, height, values);
      compressed =
          gram == null
              ? new DenseRows(norms.length, height, values)
              : Triangular.ofColumns(values, height, norms, 0, budget).transposed();
    }
    return compressed;
  }

  /** Near X'X, and good for a first guess at the limits that bind. */
  Hessian hessian() {
    if (hessian == null) {
      boolean explicit = gram != null && Double.isFinite(2 * Vectors.maxAbs(gram.values()));
      hessian =
          explicit ? withRidge(Objects.requireNonNull(gram)) : Hessian.gram(Storage.wrap(design));
    }
    return hessian;
  }

  private static Hessian withRidge(DenseRows gram) {
    int n = gram.rows();
    double[] values = gram.values().clone();
    for (int j = 0; j < n; j++) {
      values[j + j * n] *= 1 + Tolerances.GUESS_RIDGE;
    }
    return Hessian.of(Storage.wrap(new DenseRows(n, n, values)));
  }

  /** Returns a vector less X'X times a step, without X'X if that has lost too much. */
  double[] lessBend(double[] vector, double[] step, boolean wellConditioned) {
    double[] bend = new double[step.length];
    if (gram != null && wellConditioned) {
      gram.addTransposed(step, 0, bend);
    } else {
      double[] image = new double[design.rows()];
      design.multiply(step, image, 0);
      design.addTransposed(image, 0, bend);
    }
    Arrays.setAll(bend, j -> vector[j] - bend[j]);
    return bend;
  }

  /** The longest of the terms of X times a vector. */
  double largestTerm(double[] vector) {
    return Vectors.maxAbsProduct(norms.length, vector, 0, norms, 0);
  }
}
