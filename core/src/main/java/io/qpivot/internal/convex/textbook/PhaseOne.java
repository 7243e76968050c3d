package io.qpivot.internal.convex.textbook;

import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.TraceText;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds a feasible basis of Ax = b, x &ge; 0, by minimising the sum of artificial variables w. If
 * that sum stays positive, the simplex multipliers are a Farkas certificate.
 */
final class PhaseOne {
  /** The first column enters whose reduced cost is at least this share of the best. */
  private static final double GOOD_ENOUGH = 0.25;

  private final StandardForm form;
  private final int columns;
  private final double[] signs;
  private final int[] firstBasis;
  private final Tableau tableau;

  PhaseOne(StandardForm form) {
    this.form = form;
    columns = form.columns();
    int rows = form.equations();
    signs = new double[rows];
    firstBasis = new int[rows];
    double[][] system = new double[rows][columns + rows + 1];
    for (int i = 0; i < rows; i++) {
      int slack = form.slackOf(i);
      double side = form.rightSide(i);
      boolean slackFits = slack >= 0 && form.coefficient(i, slack) * side >= 0;
      signs[i] = slackFits ? form.coefficient(i, slack) : side < 0 ? -1 : 1;
      firstBasis[i] = slackFits ? slack : columns + i;
      for (int j = 0; j < columns; j++) {
        system[i][j] = signs[i] * form.coefficient(i, j);
      }
      system[i][columns + i] = 1;
      system[i][columns + rows] = signs[i] * side;
    }
    tableau = new Tableau(system, columns + rows, firstBasis);
  }

  /** Pivots until the sum of the artificials cannot fall. */
  void run(Budget budget) {
    while (!tableau.isWornOut()) {
      double[] costs = tableau.artificialCosts(columns);
      double best = Arrays.stream(costs, 0, columns).min().orElse(0);
      if (!(best < 0 && sum() > 0 && budget.allowsStep("wolfe, phase 1", sum()))) {
        return;
      }
      int entering = 0;
      while (costs[entering] > GOOD_ENOUGH * best) {
        entering++;
      }
      int[] tied = tableau.blockingRows(entering, 1, any -> true);
      if (tied.length == 0) {
        return;
      }
      pivot(tableau.breakTie(tied, entering, firstBasis), entering, budget);
    }
  }

  private double sum() {
    return Arrays.stream(tableau.values()).skip(columns).sum();
  }

  private void pivot(int row, int entering, Budget budget) {
    int leaving = tableau.pivot(row, entering);
    if (budget.isTracing()) {
      budget.trace(
          ("wolfe, phase 1, step " + budget.iterations() + ": enters " + form.columnName(entering))
              + "; leaves "
              + (leaving < columns
                  ? form.columnName(leaving)
                  : "w[" + form.equationName(leaving - columns) + "]")
              + ("; artificials " + TraceText.number(sum())));
    }
  }

  double[] point() {
    return form.point(tableau.values());
  }

  /** The simplex multipliers, as duals of the problem. */
  double[] conflict() {
    double[] costs = tableau.artificialCosts(columns);
    double[] u = new double[signs.length];
    Arrays.setAll(u, i -> signs[i] * (1 - costs[columns + i]));
    return form.duals(costs, u);
  }

  /** Swaps the artificials that are left at zero for real columns, wherever there is one. */
  void driveOutArtificials(Budget budget) {
    for (int column = columns; column < columns + signs.length; column++) {
      for (int row = 0; row < signs.length; row++) {
        int entering = tableau.basicIn(row) == column ? tableau.bestPivotIn(row, columns) : -1;
        if (entering >= 0 && budget.allowsStep("wolfe, phase 1", 0)) {
          pivot(row, entering, budget);
        }
      }
    }
  }

  /** The basic columns of x. */
  int[] basis() {
    return IntStream.range(0, columns).filter(tableau::isBasic).toArray();
  }

  /** The equations without an artificial in the basis; the others follow from these. */
  int[] independentEquations() {
    return IntStream.range(0, signs.length).filter(i -> !tableau.isBasic(columns + i)).toArray();
  }
}
