package io.qpivot.internal.verify.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.block.BlockProgram;
import io.qpivot.internal.linalg.block.Part;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Budget;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives an answer to a semidefinite program its status, from the program's own data. Each row and
 * each dual equation answers for itself, and each unlinked part has a gap of its own.
 *
 * <p>A semidefinite Y with tr(Fi Y) = 0 and tr(F0 Y) > 0 proves that no x is feasible. A direction
 * d with semidefinite sum di Fi and c'd < 0 proves that no Y is. Both must hold to rounding.
 */
public final class ConicVerifier {
  private static final String UNMET =
      "the steps stalled short of the tolerance; the problem or its dual may have no interior, or the infimum may not be attained";
  private static final String NOT_ATTAINED =
      "the infimum is not attained: the objective only nears it as the point grows without end";

  private final BlockProgram program;
  private final List<Part> parts;
  private final Definiteness definiteness;
  private final double tolerance;

  /** The budget can make a check fail early, but never pass. */
  public ConicVerifier(
      BlockProgram program, DenseKernels kernels, Budget budget, double tolerance) {
    this.program = program;
    this.tolerance = tolerance;
    parts = Part.of(program);
    definiteness = new Definiteness(kernels, budget);
  }

  /** Returns OPTIMAL or INACCURATE. */
  public ConicVerdict judgePoint(double[] x, double[][] dual) {
    ConicVerdict.Point point = measure(x, dual);
    if (!(point.residuals().largest() <= tolerance && point.residuals().largest() < 1)) {
      return new ConicVerdict(Status.INACCURATE, UNMET, point, null, null);
    }
    for (int b = 0; b < dual.length; b++) {
      if (!Attainment.runawayRows(program.blocks().get(b), x, dual[b], tolerance).isEmpty()) {
        return new ConicVerdict(Status.INACCURATE, NOT_ATTAINED, point, null, null);
      }
    }
    return new ConicVerdict(Status.OPTIMAL, "", point, null, null);
  }

  /** Returns INFEASIBLE if the matrix proves it, and else what the point does. */
  public ConicVerdict judgeConflict(double[] x, double[][] dual, double[][] conflict) {
    return isConflict(conflict)
        ? new ConicVerdict(
            Status.INFEASIBLE,
            "no point makes the matrix semidefinite",
            measure(x, dual),
            null,
            conflict)
        : judgePoint(x, dual);
  }

  /** Returns UNBOUNDED if the direction is a ray and x is feasible. */
  public ConicVerdict judgeRay(double[] x, double[][] dual, double[] ray) {
    if (!isRay(ray)) {
      return judgePoint(x, dual);
    }
    ConicVerdict.Point point = measure(x, dual);
    return point.residuals().primal() <= Math.min(tolerance, Tolerances.RAY_START)
        ? new ConicVerdict(Status.UNBOUNDED, "the objective improves without end", point, ray, null)
        : new ConicVerdict(
            Status.INACCURATE,
            "the dual is infeasible, but no feasible point was found",
            point,
            ray,
            null);
  }

  private ConicVerdict.Point measure(double[] x, double[][] dual) {
    double primal = 0;
    double equations = 0;
    double gap = 0;
    double objective = 0;
    double dualObjective = 0;
    double deficit = ownDeficit(dual);
    for (Part part : parts) {
      double[] own = part.select(x);
      double[][] multiplier = part.select(dual);
      Conditions conditions = new Conditions(part.program, own, multiplier);
      // The shift that makes Y semidefinite widens the gap, by much where S is large.
      double widening = 0;
      for (int b = 0; b < multiplier.length; b++) {
        BlockData data = part.program.blocks().get(b);
        primal = Math.max(primal, violation(data, own, conditions.rowSizes[b]));
        widening +=
            deficit * Math.abs(Vectors.dot(data.diagonalAt(own), data.diagonalOf(multiplier[b])));
      }
      equations = Math.max(equations, conditions.dualResidual());
      gap = Math.max(gap, Tolerances.share(conditions.gap + widening, conditions.gapSize));
      objective += conditions.objective;
      dualObjective += conditions.dualObjective;
    }
    Residuals residuals = new Residuals(primal, Math.max(equations, deficit), gap);
    return new ConicVerdict.Point(x, dual, residuals, objective, dualObjective);
  }

  private double violation(BlockData data, double[] x, double[] sizes) {
    double[] slack = new double[data.length()];
    data.combine(x, -1, slack);
    double[] terms = data.diagonalTerms(x);
    double[] constants = data.diagonalConstants();
    double growth = Double.POSITIVE_INFINITY;
    for (int i = 0; i < data.order; i++) {
      // A huge x must be feasible by more than the rounding of its own terms.
      slack[data.cell(i, i)] -= Math.ulp(1.0) * terms[i];
      if (constants[i] != 0) {
        growth = Math.min(growth, Math.pow(sizes[i] / constants[i], 2));
      }
    }
    double equalities = clearEmptyRows(data, sizes, slack);
    double deficit = definiteness.deficit(data, slack, sizes);
    // No rotation of (t, 1; 1, 0) is semidefinite, though its eigenvalue -1/t gets arbitrarily
    // small.
    double hidden =
        data.diagonal || Double.isInfinite(growth) ? 0 : deficit * growth * Vectors.maxAbs(slack);
    return Math.max(Math.max(deficit, equalities), Tolerances.share(hidden * hidden, 1));
  }

  /**
   * Beside an empty diagonal, an entry with a constant is an equality. Returns their worst error.
   */
  private static double clearEmptyRows(BlockData data, double[] sizes, double[] slack) {
    double worst = 0;
    for (int k = 0; k < data.starts[1]; k++) {
      if (sizes[data.rows[k]] == 0 || sizes[data.columns[k]] == 0) {
        worst = Math.max(worst, Tolerances.share(slack[data.cells[k]], Math.abs(data.values[k])));
        slack[data.cells[k]] = 0;
        slack[data.cell(data.columns[k], data.rows[k])] = 0;
      }
    }
    return worst;
  }

  private double ownDeficit(double[][] dual) {
    return IntStream.range(0, dual.length)
        .mapToDouble(b -> definiteness.ownDeficit(program.blocks().get(b), dual[b]))
        .reduce(0, Math::max);
  }

  /** Whether a matrix proves that no x is feasible. */
  public boolean isConflict(double[][] conflict) {
    Traces traces = new Traces(program, conflict);
    return traces.constant > Tolerances.LEAST_MARGIN * traces.constantTerms
        && IntStream.range(0, traces.values.length)
            .allMatch(
                i ->
                    Tolerances.share(
                            traces.values[i],
                            Math.min(
                                traces.terms[i], traces.leastTerms[i] / Tolerances.LEAST_MARGIN))
                        <= Tolerances.CERTIFICATE)
        && ownDeficit(conflict) <= Tolerances.CERTIFICATE;
  }

  /** Whether a direction improves the objective, and keeps every feasible point so. */
  public boolean isRay(double[] ray) {
    double[] costs = program.costs();
    double terms =
        IntStream.range(0, ray.length).mapToDouble(i -> Math.abs(costs[i] * ray[i])).sum();
    return -Vectors.dot(costs, ray) > Tolerances.LEAST_MARGIN * terms
        && program.blocks().stream().allMatch(data -> recedes(data, ray));
  }

  private boolean recedes(BlockData data, double[] ray) {
    double[] change = new double[data.length()];
    data.combine(ray, 0, change);
    double[] terms = data.diagonalTerms(ray);
    // Rounding could hide a tiny term that breaks its row, so such a row needs room to spare.
    BitSet doubtful = new BitSet();
    for (int k = data.starts[1]; k < data.values.length; k++) {
      double term = Math.abs(data.values[k] * ray[data.owners[k]]);
      if (term > 0
          && term
              < Tolerances.LEAST_MARGIN * Math.sqrt(terms[data.rows[k]] * terms[data.columns[k]])) {
        doubtful.set(data.rows[k]);
        doubtful.set(data.columns[k]);
      }
    }
    doubtful.stream()
        .forEach(i -> change[data.cell(i, i)] -= 2 * Tolerances.CERTIFICATE * terms[i]);
    return definiteness.deficit(data, change, terms) <= Tolerances.CERTIFICATE;
  }
}
