package io.qpivot.internal.verify;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.Activity;
import java.util.List;

/** The user's problem, unwrapped for the checks and otherwise untouched. */
final class OriginalData {
  final List<String> variableNames;
  final List<String> rowNames;
  final double constant;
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
    variableNames = problem.variableNames();
    rowNames = problem.rowNames();
    constant = problem.constant();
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

  /** The same problem with other costs. */
  OriginalData(OriginalData same, double[] costs) {
    this.costs = costs;
    variableNames = same.variableNames;
    rowNames = same.rowNames;
    constant = same.constant;
    variables = same.variables;
    rowCount = same.rowCount;
    sense = same.sense;
    hessian = same.hessian;
    rows = same.rows;
    lower = same.lower;
    upper = same.upper;
    rowLower = same.rowLower;
    rowUpper = same.rowUpper;
  }

  /** Where a point with these duals stands: the variables, and then the rows. */
  Activity[] activities(double[] x, double[] rowValues, double[] y, double[] z) {
    Activity[] activities = new Activity[variables + rowCount];
    for (int j = 0; j < variables; j++) {
      activities[j] = activity(x[j], z[j], lower[j], upper[j]);
    }
    for (int i = 0; i < rowCount; i++) {
      activities[variables + i] = activity(rowValues[i], y[i], rowLower[i], rowUpper[i]);
    }
    return activities;
  }

  private Activity activity(double value, double dual, double least, double most) {
    if (least == most) {
      return Activity.FIXED;
    }
    if (dual != 0) {
      return sense * dual > 0 ? Activity.LOWER : Activity.UPPER;
    }
    return value <= least ? Activity.LOWER : value >= most ? Activity.UPPER : Activity.BETWEEN;
  }

  /** The lower limit of a variable, or of row i at index n + i. */
  double lower(int index) {
    return index < variables ? lower[index] : rowLower[index - variables];
  }

  double upper(int index) {
    return index < variables ? upper[index] : rowUpper[index - variables];
  }

  double termsOfRow(int row, double[] x) {
    double terms = 0;
    for (int p = rows.start(row); p < rows.start(row + 1); p++) {
      terms += Math.abs(rows.valueAt(p) * x[rows.columnAt(row, p)]);
    }
    return terms;
  }
}
