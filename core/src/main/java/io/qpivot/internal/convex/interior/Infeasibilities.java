package io.qpivot.internal.convex.interior;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.presolve.SparseQp;
import java.util.Locale;

/** An iterate, and what it lacks of the optimality conditions, entry by entry and in sum. */
final class Infeasibilities {
  private static final double DIVERGENCE = 1e7;

  /** By index: A'y + z - Px - q for a variable, and b - a'x for an equality. */
  final double[] equations;

  /** By limit: its slack variable less the true slack. */
  final double[] limits;

  double primal;
  double dual;
  double primalSize;
  double dualSize;
  double complementarity;
  double gap;

  /** The largest of the three relative errors: primal, dual and gap. */
  double error;

  /** Whether the iterate has begun to look like a certificate that there is no optimum. */
  boolean dualsDiverge;

  boolean pointDiverges;

  private final double boundSize;
  final SparseQp qp;
  final Limits given;
  final Iterate at;
  private final double[] pull;

  Infeasibilities(SparseQp qp) {
    this.qp = qp;
    given = new Limits(qp);
    at = new Iterate(qp.size(), given.count);
    equations = new double[qp.size()];
    limits = new double[given.count];
    pull = new double[qp.variables()];
    double largest = Vectors.maxAbs(given.count, given.bounds, 0);
    for (int i = 0; i < qp.size(); i++) {
      largest = Math.max(largest, given.equalities[i] ? Math.abs(qp.lower()[i]) : 0);
    }
    boundSize = largest;
  }

  /** The mean product of a slack and its price. */
  double mu() {
    return given.count == 0 ? 0 : complementarity / given.count;
  }

  /** Measures the iterate, after bringing its row values and its duals up to date. */
  void measure() {
    int n = qp.variables();
    int size = qp.size();
    qp.rows().multiply(at.values, at.values, n);
    double dualObjective = 0;
    for (int i = 0; i < size; i++) {
      if (given.equalities[i]) {
        equations[i] = qp.lower()[i] - at.values[i];
        dualObjective += at.duals[i] * qp.lower()[i];
      } else {
        at.duals[i] = 0;
        equations[i] = 0;
      }
    }
    for (int k = 0; k < given.count; k++) {
      int i = given.indices[k];
      double sign = given.signs[k];
      at.duals[i] += sign * at.prices[k];
      dualObjective += sign * at.prices[k] * given.bounds[k];
      limits[k] = at.slacks[k] - sign * (at.values[i] - given.bounds[k]);
    }
    qp.hessian().multiply(at.values, pull, 0);
    qp.rows().addTransposed(at.duals, n, equations);
    double[] costs = qp.costs();
    for (int j = 0; j < n; j++) {
      equations[j] += at.duals[j] - pull[j] - costs[j];
    }
    primal = Math.max(Vectors.maxAbs(size - n, equations, n), largestRelevant());
    dual = Vectors.maxAbs(n, equations, 0);
    primalSize = Vectors.maxAbs(size, at.values, 0);
    double gradientSize = Math.max(Vectors.maxAbs(n, pull, 0), Vectors.maxAbs(n, costs, 0));
    dualSize = Math.max(Vectors.maxAbs(size, at.duals, 0), gradientSize);
    complementarity = Vectors.dot(given.count, at.slacks, 0, at.prices, 0);
    double quadratic = Vectors.dot(n, at.values, 0, pull, 0);
    double linear = Vectors.dot(n, at.values, 0, costs, 0);
    gap = Math.max(complementarity, Math.abs(quadratic + linear - dualObjective));
    double objectiveSize = Math.max(Math.abs(quadratic), Math.abs(linear));
    error =
        Math.max(
            Math.max(primal / (1 + primalSize), dual / (1 + dualSize)),
            gap / (Tolerances.LEAST_OBJECTIVE + objectiveSize));
    dualsDiverge = dualObjective > 0 && dualSize > DIVERGENCE * (1 + gradientSize + dual);
    pointDiverges = linear < 0 && primalSize > DIVERGENCE * (1 + boundSize + gradientSize);
  }

  double relativeInfeasibility() {
    return primal / (1 + primalSize) + dual / (1 + dualSize);
  }

  /** A line of the trace. */
  String describe(double stepLength) {
    String format = "step %.3f to primal %.1e, dual %.1e, mu %.1e";
    return String.format(Locale.ROOT, format, stepLength, primal, dual, mu());
  }

  /** A limit that is far away is met however its huge slack is rounded. */
  private double largestRelevant() {
    double largest = 0;
    for (int k = 0; k < given.count; k++) {
      double excess = Math.abs(limits[k]) - Tolerances.RESIDUAL_NOISE * at.slacks[k];
      largest = excess > largest ? excess : largest;
    }
    return largest;
  }
}
