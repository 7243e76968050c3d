package io.qpivot.internal.convex.simplex;

import io.qpivot.internal.linalg.lu.SparseVector;
import java.util.Arrays;

/**
 * Chooses the dual method's leaving row: the largest violation for the length of its row of B^-1
 * (Forrest and Goldfarb, 1992). Only the rows that a step has touched are looked at again.
 */
final class SteepestEdge {

  private final Tableau tableau;
  private final Tolerances tolerances;

  /** By index and not by position, so that they outlive a refactorisation. */
  private final double[] weights;

  private final double[] merits;
  private final int[] violated;
  private final boolean[] listed;
  private final SparseVector products;
  private int count;

  SteepestEdge(Tableau tableau, Tolerances tolerances) {
    this.tableau = tableau;
    this.tolerances = tolerances;
    int rows = tableau.basis.length;
    weights = new double[tableau.size];
    merits = new double[rows];
    violated = new int[rows];
    listed = new boolean[rows];
    products = new SparseVector(rows, Tolerances.ZERO_ENTRY);
    Arrays.fill(weights, 1);
  }

  void reviewAll() {
    count = 0;
    Arrays.fill(listed, false);
    for (int position = 0; position < merits.length; position++) {
      review(position);
    }
  }

  void review(SparseVector changed) {
    for (int k = 0; k < changed.count; k++) {
      review(changed.indices[k]);
    }
  }

  void review(int position) {
    int index = tableau.basis[position];
    double excess = tableau.excess(index);
    if (!(excess > tolerances.primal())) {
      merits[position] = 0;
      return;
    }
    merits[position] = Math.max(Double.MIN_NORMAL, excess * excess / weights[index]);
    if (!listed[position]) {
      listed[position] = true;
      violated[count++] = position;
    }
  }

  /** The number of violated rows at the last choice. */
  int violations() {
    return count;
  }

  /** Returns the best position, or -1 if the basis is feasible. */
  int choose() {
    int best = -1;
    double bestMerit = 0;
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int position = violated[k];
      double merit = merits[position];
      if (merit == 0) {
        listed[position] = false;
        continue;
      }
      violated[kept++] = position;
      if (merit > bestMerit) {
        bestMerit = merit;
        best = position;
      }
    }
    count = kept;
    return best;
  }

  /** Updates the weights for the pivot in hand, before it is made. */
  void update(int position, int entering) {
    SparseVector column = tableau.column;
    double pivot = column.values[position];
    double weight = tableau.inverseRow.squaredLength();
    products.copyFrom(tableau.inverseRow);
    tableau.factor.solve(products, false);
    for (int k = 0; k < column.count; k++) {
      int other = column.indices[k];
      int index = tableau.basis[other];
      double ratio = column.values[other] / pivot;
      double updated = weights[index] + ratio * (ratio * weight - 2 * products.values[other]);
      weights[index] =
          updated > Tolerances.LEAST_EDGE_WEIGHT ? updated : Tolerances.LEAST_EDGE_WEIGHT;
    }
    weights[entering] = Math.max(Tolerances.LEAST_EDGE_WEIGHT, weight / (pivot * pivot));
  }

  /** Corrects the weight of the row in hand, and returns whether it was far too small. */
  boolean wasUnderweight(int position) {
    int index = tableau.basis[position];
    double assumed = weights[index];
    weights[index] = tableau.inverseRow.squaredLength();
    review(position);
    return 4 * assumed < weights[index];
  }
}
