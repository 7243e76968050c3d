package io.qpivot.verify;

import io.qpivot.assemble.Storage;
import io.qpivot.linalg.RowMatrix;
import io.qpivot.linalg.SymmetricMatrix;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;

/** The user's problem, unwrapped for the checks and otherwise untouched. */
final class OriginalData {
  final Problem problem;
  final int variables;
  final int rowCount;
  final double sense;
  final SymmetricMatrix hessian;
  final RowMatrix rows;
  final double[] costs;
  final double[] lower;
  final double[] upper;
  final double[] rowLower;
  final double[] rowUpper;

  OriginalData(Problem problem) {
    this.problem = problem;
    variables = problem.variableCount();
    rowCount = problem.rowCount();
    sense = problem.sense() == Sense.MINIMIZE ? 1 : -1;
    hessian = Storage.of(problem.hessian());
    rows = Storage.of(problem.rows());
    costs = problem.costs();
    lower = problem.lower();
    upper = problem.upper();
    rowLower = problem.rowLower();
    rowUpper = problem.rowUpper();
  }

  /** The largest magnitude in a row, or 1 if the row is empty. */
  double rowUnit(int row) {
    double largest = rows.largestInRow(row);
    return largest > 0 ? largest : 1;
  }
}
